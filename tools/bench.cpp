#include <reedbed/channel.hpp>

#include <algorithm>
#include <chrono>
#include <vector>

#include "commands.hpp"
#include "io/chunker.hpp"
#include "io/output.hpp"
#include "message.hpp"
#include "stream_reader.hpp"
#include "text/number.hpp"

namespace reedbed::cli {
namespace {

using Clock = std::chrono::steady_clock;
using Buffer = std::vector<std::uint8_t>;

// The times of one operation over many rounds.
class Timings {
 public:
  template <class Operation>
  void time(Operation operation) {
    const auto start = Clock::now();
    operation();
    seconds_.push_back(std::chrono::duration<double>(Clock::now() - start).count());
  }

  // The median leaves out the cold first round, and rounds that lost the CPU.
  [[nodiscard]] double median() {
    const auto middle = seconds_.begin() + static_cast<std::ptrdiff_t>(seconds_.size() / 2);
    std::ranges::nth_element(seconds_, middle);
    return *middle;
  }

 private:
  std::vector<double> seconds_;
};

struct Results {
  std::size_t words;  // in a batch
  Timings encode;
  Timings clean;
  Timings full_load;
  Timings extra_load;  // past half the distance
  std::uint64_t extra_words = 0;
  std::uint64_t restored = 0;  // of those
};

// The errors in a word.
struct Loads {
  std::size_t full;
  std::size_t extra;  // 0 for a decoder that stops at half the distance
};

// A soft decoder gets errors halfway between half the distance and the erasures that it can fill.
Loads loads_of(const Code& code, const Options& options) {
  const std::size_t checks = code.distance() - 1;
  const std::size_t full = std::min(code.radius(), checks / 2);
  std::size_t extra = code.takes_soft() ? (3 * checks + 3) / 4 : code.radius();
  if (const auto cap = options.find("radius"); cap != options.end()) {
    extra = std::min<std::uint64_t>(extra, parse_number(cap->second).value_or(extra));
  }
  return {full, extra > full ? extra : 0};
}

void check(bool right, const Code& code, std::string_view operation) {
  if (right) return;
  fail("the {} kernel gave a wrong result when {}; this is a bug in reedbed or a hardware fault",
       code.kernel(), operation);
}

Channel exact_errors(const Code& code, std::size_t errors) {
  return Channel(fmt::format("exact:errors={},n={},interleave={},q={}", errors, code.length(),
                             code.interleave(), code.field_size()),
                 2);
}

// Past half the distance another codeword may be as near as the one sent. Then a list decoder must
// follow its own list, which has the one sent, and a soft decoder may only fall back on the hard
// decisions. Returns how many words were restored.
std::size_t check_extra_load(const Code& code, const Buffer& sent, const Buffer& received,
                             const Buffer& decoded) {
  const std::size_t count = sent.size() / code.symbol_bytes() / code.length();
  if (decoded == sent) return count;
  Buffer hard = received;
  if (code.takes_soft()) static_cast<void>(code.decode(hard));
  const auto lists = code.takes_soft() ? std::vector<Candidates>() : code.list(received);
  const Shape shape = shape_of(code, Unit::kWord);
  std::size_t restored = 0;
  for (std::size_t word = 0; word < count; ++word) {
    const auto original = shape.word(sent, word);
    const auto result = shape.word(decoded, word);
    auto other = shape.word(hard, word);
    if (!code.takes_soft()) {
      const Candidates& list = lists[word];
      check(std::ranges::count(list, original, &Candidate::codeword) == 1, code, "listing");
      if (list.size() == 1 || list[0].distance < list[1].distance) other = list[0].codeword;
    }
    check(result == original || result == other, code, "decoding past half the distance");
    restored += result == original;
  }
  return restored;
}

// A soft decoder is told that the wrong symbols are unreliable.
void time_extra_load(const Code& code, const Buffer& sent, const Buffer& received,
                     Results& results) {
  constexpr std::uint8_t kSure = 255;
  constexpr std::uint8_t kUnsure = 16;
  Buffer reliability(code.takes_soft() ? sent.size() / code.symbol_bytes() : 0, kSure);
  for (std::size_t i = 0; i < reliability.size() * code.symbol_bytes(); ++i) {
    if (received[i] != sent[i]) reliability[i / code.symbol_bytes()] = kUnsure;
  }
  Buffer words = received;
  results.extra_load.time(
      [&] { results.extra_words += code.decode(words, {.reliability = reliability}).words; });
  results.restored += check_extra_load(code, sent, received, words);
}

// Runs at least one round.
Results measure(const Code& code, Loads loads, std::size_t count, Clock::time_point deadline) {
  const std::uint64_t q = code.field_size();
  std::vector<std::uint8_t> messages(count * code.dimension() * code.symbol_bytes());
  // A symbol that is wrong with probability 1 - 1/q is uniform.
  Channel(fmt::format("qsc:p={},q={}", 1 - 1 / static_cast<double>(q), q), 1).apply(messages);
  const Channel channel = exact_errors(code, loads.full);
  const Channel worse = exact_errors(code, loads.extra);
  std::vector<std::uint8_t> words(count * code.length() * code.symbol_bytes());
  std::vector<std::uint8_t> sent = words;
  code.encode(messages, sent);
  std::vector<std::uint8_t> extracted(messages.size());
  code.extract(sent, extracted);
  check(extracted == messages, code, "encoding");

  Results results{count, {}, {}, {}, {}};
  Summary summary;
  std::uint64_t position = 0;
  do {
    std::ranges::fill(words, std::uint8_t{0});
    results.encode.time([&] { code.encode(messages, words); });
    check(words == sent, code, "encoding");

    results.clean.time([&] { summary = code.decode(words); });
    check(summary.clean == count && words == sent, code, "decoding clean words");

    const std::uint64_t errors = channel.apply(words, position);
    position += count * code.length();
    results.full_load.time([&] { summary = code.decode(words); });
    check(summary.symbols_corrected == errors && words == sent, code, "correcting errors");

    if (loads.extra != 0) {
      worse.apply(words, position);
      time_extra_load(code, sent, words, results);
    }
  } while (Clock::now() < deadline);
  return results;
}

// A round of a long code may take seconds, so the batch grows only while rounds stay short.
Results measure_for_a_second(const Code& code, Loads loads, std::size_t most_blocks) {
  constexpr auto kShortRound = std::chrono::milliseconds(100);
  const auto deadline = Clock::now() + std::chrono::seconds(1);
  for (std::size_t blocks = 1;; blocks = std::min(2 * blocks, most_blocks)) {
    const auto start = Clock::now();
    Results trial = measure(code, loads, blocks * code.interleave(), start);
    const auto end = Clock::now();
    if (end >= deadline) return trial;
    if (blocks == most_blocks || end - start > kShortRound) {
      return measure(code, loads, trial.words, deadline);
    }
  }
}

}  // namespace

ExitStatus run_bench(CodeArguments arguments) {
  if (!arguments.spec) arguments.spec = "ccsds";
  const std::string& threads = arguments.options.try_emplace("threads", "1").first->second;
  FileClaims claims;
  const Code code = open_code(arguments, claims);

  // One thread gets a batch that stays in its cache; several get a chunk of a stream to share.
  constexpr std::size_t kOneThreadWords = 2048;
  const std::size_t interleave = code.interleave();
  std::size_t blocks = blocks_per_chunk(code.length() * interleave * code.symbol_bytes());
  if (parse_number(threads) == 1) {
    blocks = std::min(blocks, (kOneThreadWords + interleave - 1) / interleave);
  }
  const Loads loads = loads_of(code, arguments.options);
  Results results = measure_for_a_second(code, loads, blocks);
  const std::size_t count = results.words;
  print(fmt::format("code     {}\ndecoder  {}\nkernel   {}\nthreads  {}\nbatch    {}\n\n",
                    code.spec(), code.decoder(), code.kernel(),
                    parse_number(threads) == 0 ? "all" : threads, counted(count, "word")));

  std::string table = fmt::format("{:<22}{:>12}{:>18}\n", "", "ns per word", "MB/s of message");
  const auto row = [&](std::string_view label, Timings& timings) {
    const double seconds = timings.median() / static_cast<double>(count);
    const auto bytes = static_cast<double>(code.dimension() * code.symbol_bytes());
    const double speed = bytes / seconds / 1e6;
    table +=
        fmt::format("{:<22}{:>12.1f}{:>18.{}f}\n", label, seconds * 1e9, speed, speed < 1 ? 4 : 1);
  };
  row("encode", results.encode);
  row("decode, clean", results.clean);
  row("decode, " + counted(loads.full, "error"), results.full_load);
  if (loads.extra != 0) {
    const std::string errors = counted(loads.extra, "error");
    row("decode, " + errors, results.extra_load);
    table += fmt::format("\nWith {}{}, {} of {} came back as sent.", errors,
                         code.takes_soft() ? " marked as unreliable" : "", results.restored,
                         counted(results.extra_words, "word"));
  }
  print(table + "\nEvery output was checked.\n");
  return ExitStatus::kSuccess;
}

}  // namespace reedbed::cli
