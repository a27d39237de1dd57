#include "support/codec.hpp"

#include <algorithm>

#include "support/wire.hpp"

namespace reedbed::test {
namespace {

// Outputs start as this, so that one which is not written shows.
constexpr std::uint8_t kStale = 0xa5;

struct Output {
  Bytes words;
  std::vector<std::int32_t> counts;
  Bytes changed;
  Summary summary;

  friend bool operator==(const Output&, const Output&) = default;
};

Output decode_with(const Code& code, const Bytes& received, const Bytes& erased) {
  const std::size_t symbols = received.size() / code.symbol_bytes();
  Output output{received, {}, Bytes(symbols, kStale), {}};
  output.counts.assign(symbols / code.length(), -kStale);
  output.summary = code.decode(output.words, {erased, output.counts, output.changed});

  Bytes words = received;
  const Summary summary = code.decode(words, {.erased = erased});
  EXPECT_TRUE(words == output.words && summary == output.summary)
      << code.kernel() << " gives another result without the output arrays";
  return output;
}

void expect_true_account(const Code& code, const Words& received, const Words& decoded,
                         const Output& output) {
  Words changed(received.count(), received.length());
  Summary summary{.words = received.count()};
  for (std::size_t word = 0; word < summary.words; ++word) {
    std::int32_t count = 0;
    for (std::size_t i = 0; i < received.length(); ++i) {
      changed[word][i] = decoded[word][i] != received[word][i] ? 1 : 0;
      count += static_cast<std::int32_t>(changed[word][i]);
    }
    const bool failed = output.counts[word] == kFailed;
    if (count != (failed ? 0 : output.counts[word])) {
      FAIL() << "word " << word << " has the count " << output.counts[word] << ", but " << count
             << " symbols changed";
    }
    ++(failed ? summary.failed : count == 0 ? summary.clean : summary.corrected);
    summary.symbols_corrected += count;
  }
  EXPECT_TRUE(output.summary == summary) << "the summary does not match the counts";
  EXPECT_TRUE(output.changed == pack_flags(code, changed)) << "`changed` marks the wrong symbols";
}

// What `run` gives for the first code, which must be what it gives for the others.
template <class Run>
auto agreed(const std::vector<Code>& codes, const char* verb, const Run& run) {
  auto first = run(codes.front());
  for (std::size_t i = 1; i < codes.size(); ++i) {
    EXPECT_TRUE(run(codes[i]) == first)
        << codes[i].kernel() << " and " << codes.front().kernel() << " " << verb << " differently";
  }
  return first;
}

}  // namespace

Codec::Codec(const std::string& spec, const std::string& options)
    : trace_(__FILE__, __LINE__, spec + " " + options) {
  for (const KernelInfo& kernel : kernels()) {
    if (!kernel.supported) continue;
    codes_.emplace_back(spec, std::string("kernel=").append(kernel.name).append(",") + options);
  }
}

Words Codec::encode(const Words& messages) const {
  const Bytes input = pack(code(), messages);
  const Bytes output = agreed(codes_, "encode", [&](const Code& each) {
    Bytes words(messages.count() * each.length() * each.symbol_bytes(), kStale);
    each.encode(input, words);
    return words;
  });
  return unpack(code(), output, code().length());
}

Words Codec::extract(const Words& words) const {
  const Bytes input = pack(code(), words);
  const Bytes output = agreed(codes_, "extract", [&](const Code& each) {
    Bytes messages(words.count() * each.dimension() * each.symbol_bytes(), kStale);
    each.extract(input, messages);
    return messages;
  });
  return unpack(code(), output, code().dimension());
}

Decoded Codec::decode(const Words& received, const Words& erased) const {
  const Bytes input = pack(code(), received);
  const Bytes flags = pack_flags(code(), erased);
  const Output output =
      agreed(codes_, "decode", [&](const Code& each) { return decode_with(each, input, flags); });
  Decoded decoded{unpack(code(), output.words, code().length()), output.counts};
  expect_true_account(code(), received, decoded.words, output);
  return decoded;
}

testing::AssertionResult same_words(const Words& actual, const Words& expected) {
  if (actual == expected) return testing::AssertionSuccess();
  for (std::size_t i = 0; i < std::min(actual.count(), expected.count()); ++i) {
    if (std::ranges::equal(actual[i], expected[i])) continue;
    return testing::AssertionFailure() << "word " << i << " of " << actual.count() << " is "
                                       << testing::PrintToString(actual.copy(i)) << ", not "
                                       << testing::PrintToString(expected.copy(i));
  }
  return testing::AssertionFailure() << actual.count() << " words, not " << expected.count();
}

}  // namespace reedbed::test
