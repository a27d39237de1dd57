#include "rows.hpp"

#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <reedbed/reedbed.hpp>

#include <algorithm>
#include <chrono>
#include <functional>

#include "batch.hpp"
#include "libfec.hpp"

namespace reedbed::bench {
namespace {

constexpr std::size_t kBatchWords = 2048;
constexpr std::size_t kThreadedBatchWords = 32768;

// One code, as reedbed and as libfec name it.
struct Subject {
  const char* spec;
  LibfecCode peer;
};

using Calls = LibfecCode::Calls;
constexpr Subject kHeadline{"ccsds:basis=conventional", {Calls::kFixed8, 255, 223, 0x187, 112, 11}};
constexpr Subject kDvb{"dvb", {Calls::kChar, 204, 188, 0x11d, 0, 1}};
constexpr Subject kUatLong{"uat-long", {Calls::kChar, 48, 34, 0x187, 120, 1}};
constexpr Subject kInterleaved{"ccsds:interleave=4", {Calls::kCcsds, 255, 223, 0x187, 112, 11}};

struct Row {
  std::string name;
  Subject subject;
  std::optional<Damage> damage;                  // none: the row times encoding
  std::map<std::string_view, double> targets{};  // times libfec, by kernel
  std::size_t words = kBatchWords;
  std::size_t words_per_call = words;
};

std::vector<Row> kernel_rows() {
  return {
      {"errors16", kHeadline, Damage{16}, {{"avx512-gfni", 300}, {"avx2", 60}}},
      {"clean", kHeadline, Damage{0}, {{"avx512-gfni", 550}, {"avx2", 200}}},
      {"one-in-100", kHeadline, Damage{16, 0, 100}, {{"avx512-gfni", 400}, {"avx2", 150}}},
      {"errors8-erasures16", kHeadline, Damage{8, 16}, {{"avx512-gfni", 120}, {"avx2", 35}}},
      {"encode", kHeadline, std::nullopt, {{"avx512-gfni", 200}, {"avx2", 50}}},
      {"dvb", kDvb, Damage{8}, {{"avx512-gfni", 100}}},
      {"uat-long", kUatLong, Damage{7}, {{"avx512-gfni", 100}}},
      {"ccsds-interleave4", kInterleaved, Damage{16}, {{"avx512-gfni", 100}}},
      {"single-errors16", kHeadline, Damage{16}, {}, kBatchWords, 1},
      {"single-clean", kHeadline, Damage{0}, {}, kBatchWords, 1},
      {"single-encode", kHeadline, std::nullopt, {}, kBatchWords, 1},
  };
}

std::vector<Row> thread_rows() {
  return {
      {"threads-errors16", kHeadline, Damage{16}, {}, kThreadedBatchWords},
      {"threads-clean", kHeadline, Damage{0}, {}, kThreadedBatchWords},
      {"threads-encode", kHeadline, std::nullopt, {}, kThreadedBatchWords},
  };
}

// Times `call` alone and checks every result. Gives the median batch's ns for each word, which an
// interruption of the process does not move; nothing if a result was wrong.
std::optional<double> measure(benchmark::State& state, const Row& row, Batch<std::uint8_t>& batch,
                              const std::function<void()>& prepare,
                              const std::function<void()>& call) {
  using Clock = std::chrono::steady_clock;
  std::vector<double> seconds;
  while (state.KeepRunning()) {
    prepare();
    const Clock::time_point start = Clock::now();
    call();
    seconds.push_back(std::chrono::duration<double>(Clock::now() - start).count());
    state.SetIterationTime(seconds.back());
    if (!batch.words_are_right() || (row.damage && !batch.counts_are_right())) return std::nullopt;
  }
  std::sort(seconds.begin(), seconds.end());
  return seconds[seconds.size() / 2] * 1e9 / static_cast<double>(row.words);
}

std::optional<double> run_libfec(benchmark::State& state, const Row& row) {
  Libfec peer(row.subject.peer);
  Batch<std::uint8_t> batch(peer.shape(row.words, 1), peer.codewords(row.words));
  if (!row.damage) {
    return measure(
        state, row, batch, [&] { peer.prepare_encode(batch); },
        [&] { peer.encode(batch.words()); });
  }
  const auto prepare = [&] {
    batch.damage(*row.damage);
    peer.prepare_decode(batch);
  };
  return measure(state, row, batch, prepare, [&] { peer.decode(batch); });
}

// The codewords come from libfec, so the check does not rest on reedbed's own encoder.
std::optional<double> run_reedbed(benchmark::State& state, const Row& row,
                                  const std::string& options) {
  const Code code(row.subject.spec, options);
  const Libfec peer(row.subject.peer);
  Batch<std::uint8_t> batch(peer.shape(row.words, code.interleave()), peer.codewords(row.words));
  const std::size_t n = code.length();
  const std::size_t k = code.dimension();
  const std::size_t step = row.words_per_call;

  const auto encode = [&] {
    for (std::size_t word = 0; word < row.words; word += step) {
      code.encode(batch.messages().subspan(word * k, step * k),
                  batch.words().subspan(word * n, step * n));
    }
  };
  const auto decode = [&] {
    for (std::size_t word = 0; word < row.words; word += step) {
      DecodeArrays arrays{.corrected = batch.counts().subspan(word, step)};
      if (!batch.erased().empty()) arrays.erased = batch.erased().subspan(word * n, step * n);
      benchmark::DoNotOptimize(code.decode(batch.words().subspan(word * n, step * n), arrays));
    }
  };
  const auto wipe = [&] { batch.wipe(); };
  const auto damage = [&] { batch.damage(*row.damage); };
  return row.damage ? measure(state, row, batch, damage, decode)
                    : measure(state, row, batch, wipe, encode);
}

using Runner = std::function<std::optional<double>(benchmark::State&)>;

void add(Table& table, const Row& row, const std::string& label, const Runner& runner) {
  const auto target = row.targets.find(label);
  table.add_entry(row.name, label,
                  target == row.targets.end() ? std::nullopt : std::optional(target->second));
  const auto run = [&table, name = row.name, label, runner](benchmark::State& state) {
    if (const auto time = runner(state)) {
      state.counters["ns/word"] = *time;
      table.record(name, label, *time);
    } else {
      state.SkipWithError("wrong output");
      table.record_wrong_output();
    }
  };
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the registry owns the benchmark
  benchmark::RegisterBenchmark((row.name + "/" + label).c_str(), run)
      ->UseManualTime()
      ->Unit(benchmark::kMicrosecond);
}

void add_reedbed(Table& table, const Row& row, const std::string& label,
                 const std::string& options) {
  add(table, row, label, [=](benchmark::State& state) { return run_reedbed(state, row, options); });
}

}  // namespace

void register_rows(Table& table) {
  for (const Row& row : kernel_rows()) {
    table.add_row(row.name, "libfec");
    add(table, row, "libfec", [row](benchmark::State& state) { return run_libfec(state, row); });
    for (const KernelInfo& kernel : kernels()) {
      if (!kernel.supported) continue;
      add_reedbed(table, row, std::string(kernel.name),
                  fmt::format("threads=1,kernel={}", kernel.name));
    }
  }
  for (const Row& row : thread_rows()) {
    table.add_row(row.name, "1-thread");
    add_reedbed(table, row, "1-thread", "threads=1");
    add_reedbed(table, row, "2-threads", "threads=2");
  }
}

}  // namespace reedbed::bench
