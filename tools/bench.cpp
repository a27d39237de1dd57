#include <reedbed/channel.hpp>

#include <algorithm>
#include <chrono>
#include <vector>

#include "commands.hpp"
#include "io/chunker.hpp"
#include "io/output.hpp"
#include "message.hpp"
#include "text/number.hpp"

namespace reedbed::cli {
namespace {

using Clock = std::chrono::steady_clock;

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
};

void check(bool right, const Code& code, std::string_view operation) {
  if (right) return;
  fail("the {} kernel gave a wrong result when {}; this is a bug in reedbed or a hardware fault",
       code.kernel(), operation);
}

// Runs at least one round.
Results measure(const Code& code, std::size_t count, Clock::time_point deadline) {
  const std::uint64_t q = code.field_size();
  std::vector<std::uint8_t> messages(count * code.dimension() * code.symbol_bytes());
  // A symbol that is wrong with probability 1 - 1/q is uniform.
  Channel(fmt::format("qsc:p={},q={}", 1 - 1 / static_cast<double>(q), q), 1).apply(messages);
  const Channel channel(fmt::format("exact:errors={},n={},interleave={},q={}", code.radius(),
                                    code.length(), code.interleave(), q),
                        2);
  std::vector<std::uint8_t> words(count * code.length() * code.symbol_bytes());
  std::vector<std::uint8_t> sent = words;
  code.encode(messages, sent);
  std::vector<std::uint8_t> extracted(messages.size());
  code.extract(sent, extracted);
  check(extracted == messages, code, "encoding");

  Results results{count, {}, {}, {}};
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
  } while (Clock::now() < deadline);
  return results;
}

// A round of a long code may take seconds, so the batch grows only while rounds stay short.
Results measure_for_a_second(const Code& code, std::size_t most_blocks) {
  constexpr auto kShortRound = std::chrono::milliseconds(100);
  const auto deadline = Clock::now() + std::chrono::seconds(1);
  for (std::size_t blocks = 1;; blocks = std::min(2 * blocks, most_blocks)) {
    const auto start = Clock::now();
    Results trial = measure(code, blocks * code.interleave(), start);
    const auto end = Clock::now();
    if (end >= deadline) return trial;
    if (blocks == most_blocks || end - start > kShortRound) {
      return measure(code, trial.words, deadline);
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
  Results results = measure_for_a_second(code, blocks);
  const std::size_t count = results.words;
  print(fmt::format("code     {}\nkernel   {}\nthreads  {}\nbatch    {}\n\n", code.spec(),
                    code.kernel(), parse_number(threads) == 0 ? "all" : threads,
                    counted(count, "word")));

  std::string table = fmt::format("{:<22}{:>12}{:>18}\n", "", "ns per word", "MB/s of message");
  const auto row = [&](std::string_view label, Timings& timings) {
    const double seconds = timings.median() / static_cast<double>(count);
    const auto bytes = static_cast<double>(code.dimension() * code.symbol_bytes());
    table += fmt::format("{:<22}{:>12.1f}{:>18.1f}\n", label, seconds * 1e9, bytes / seconds / 1e6);
  };
  row("encode", results.encode);
  row("decode, clean", results.clean);
  row("decode, " + counted(code.radius(), "error"), results.full_load);
  print(table + "\nEvery output was checked.\n");
  return ExitStatus::kSuccess;
}

}  // namespace reedbed::cli
