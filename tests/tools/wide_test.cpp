// The command with symbols of two and four bytes, and over odd fields.
#include <fmt/format.h>
#include <reedbed/reedbed.hpp>

#include "command.hpp"
#include "io/chunker.hpp"

namespace reedbed::test {
namespace {

struct Alphabet {
  std::uint64_t q;
  std::size_t width;
};

void PrintTo(const Alphabet& alphabet, std::ostream* out) { *out << alphabet.q; }

class Wide : public Command, public testing::WithParamInterface<Alphabet> {
 protected:
  [[nodiscard]] std::string rs(std::size_t n, std::size_t k, const std::string& keys = "") const {
    return fmt::format("rs:q={},n={},k={}{}", q_, n, k, keys);
  }

  [[nodiscard]] Word random_symbols(std::size_t count) {
    Word symbols(count);
    for (Symbol& symbol : symbols) symbol = random_.symbol(q_);
    return symbols;
  }

  [[nodiscard]] std::string encode(const std::string& spec, std::string_view message) const {
    const Code code(spec);
    std::string word(code.length() * width_, 0);
    code.encode(message, word);
    return word;
  }

  [[nodiscard]] Word symbols_of(std::string_view bytes) const {
    Word symbols(bytes.size() / width_);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      symbols[i / width_] |= Symbol{static_cast<std::uint8_t>(bytes[i])} << i % width_ * 8;
    }
    return symbols;
  }

  const std::uint64_t q_ = GetParam().q;
  const std::size_t width_ = GetParam().width;
  Random random_;
};

TEST_P(Wide, AShortLastMessageBecomesAWordOfTheShorterCode) {
  for (const std::string order : {",order=high-first", ",order=low-first"}) {
    const std::size_t tail = random_.between(1, 11);
    const std::string whole = to_bytes(random_symbols(12), width_);
    const std::string last = to_bytes(random_symbols(tail), width_);
    const std::string spec = rs(20, 12, order);
    write("messages", whole + last);
    expect_output("reedbed encode " + spec + " messages | tee words", 0,
                  encode(spec, whole) + encode(rs(tail + 8, tail, order), last));
    expect_output(fmt::format("reedbed channel exact:errors=4,n=20,q={} words --seed {} | "
                              "reedbed decode {}",
                              q_, random_.below(1 << 30), spec),
                  0, whole + last);
  }
}

TEST_P(Wide, AnErasureFileHasOneByteForEachSymbolOfAnInterleavedStream) {
  const std::string spec = rs(20, 12, ",interleave=3");
  write("messages", to_bytes(random_symbols(36 + 7), width_));
  Word received = symbols_of(run("reedbed encode " + spec + " messages").out);
  ASSERT_EQ(received.size(), 60 + 7 + 24);
  std::string erased(received.size(), 0);
  // A burst over the edge between the blocks takes all of the parity's worth from each word.
  for (std::size_t i = 60 - 24; i < 60 + 24; ++i) {
    received[i] = random_.symbol(q_);
    erased[i] = 1;
  }
  write("received", to_bytes(received, width_));
  write("erased", erased);
  expect_output("reedbed decode " + spec + " received --erasures erased", 0, read("messages"));
}

// The nearest word of the full code has a 1 in the fill.
TEST_P(Wide, ACorrectionInTheFillIsAFailure) {
  Word message(12);
  message[2] = 1;
  const std::string received = encode(rs(20, 12), to_bytes(message, width_)).substr(5 * width_);
  write("received", received);
  expect_output("reedbed decode " + rs(20, 12) + " received --codewords", 1, received);
}

TEST_P(Wide, TextHoldsTheSymbolsAsNumbers) {
  Word message = random_symbols(5);
  message[0] = static_cast<Symbol>(q_ - 1);
  const std::string line = fmt::format("{}\n", fmt::join(message, " "));
  write("message", line);
  for (const std::string& spec : {rs(11, 5), fmt::format("grs:q={},n=11,k=5", q_)}) {
    const Word word = symbols_of(encode(spec, to_bytes(message, width_)));
    expect_output("reedbed encode " + spec + " message --text | tee word", 0,
                  fmt::format("{}\n", fmt::join(word, " ")));
    expect_output(fmt::format("sed 's/^[0-9]* [0-9]*/? ?/' word | "
                              "reedbed channel exact:errors=2,n=11,q={} --text | "
                              "reedbed decode {} --text",
                              q_, spec),
                  0, line);
  }
  EXPECT_TRUE(is_error(run(fmt::format("echo 0 {} | reedbed encode {} --text", q_, rs(4, 2))),
                       {"column 3", fmt::format("0 to {}", q_ - 1)}));
}

TEST_P(Wide, BadInputIsNamedInBytes) {
  const std::size_t count = cli::blocks_per_chunk(20 * width_) * 20 + 20 * 12 + 9;
  const std::vector<std::string> commands{"encode " + rs(20, 19), "decode " + rs(20, 19),
                                          fmt::format("channel qsc:p=0,q={}", q_)};
  const auto expect_errors = [&](const std::string& bytes, const std::string& phrase) {
    write("bytes", bytes);
    for (const std::string& command : commands) {
      EXPECT_TRUE(is_error(run("reedbed " + command + " bytes -o /dev/null"), {phrase})) << command;
    }
  };
  if (width_ > 1) {
    expect_errors(std::string(41 * width_ + 1, 0),
                  fmt::format("inside a symbol: it has {} bytes", 41 * width_ + 1));
  }
  if (q_ == std::uint64_t{1} << 8 * width_) return;
  Word symbols(count);
  const std::size_t place = count - random_.between(1, 30);
  symbols[place] = static_cast<Symbol>(q_);
  expect_errors(to_bytes(symbols, width_), fmt::format("byte offset {} is {}", place * width_, q_));
}

INSTANTIATE_TEST_SUITE_P(Fields, Wide,
                         testing::Values(Alphabet{251, 1}, Alphabet{929, 2}, Alphabet{729, 2},
                                         Alphabet{1024, 2}, Alphabet{65536, 2}, Alphabet{65537, 4},
                                         Alphabet{2147483647, 4}, Alphabet{1ULL << 32, 4}));

}  // namespace
}  // namespace reedbed::test
