#include "suite.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>

namespace reedbed::bench {
namespace {

// Nothing if an output was wrong.
std::optional<double> median_seconds(benchmark::State& state, const Trial& trial) {
  using Clock = std::chrono::steady_clock;
  std::vector<double> seconds;
  while (state.KeepRunning()) {
    trial.prepare();
    const Clock::time_point start = Clock::now();
    trial.call();
    seconds.push_back(std::chrono::duration<double>(Clock::now() - start).count());
    state.SetIterationTime(seconds.back());
    if (!trial.output_is_right()) return std::nullopt;
  }
  std::sort(seconds.begin(), seconds.end());
  return seconds[(seconds.size() - 1) / 2] / static_cast<double>(trial.words);
}

}  // namespace

// Google Benchmark runs a benchmark several times, each longer than the last; the last counts.
void Suite::add_benchmark(const std::string& name, std::function<Trial()> set_up) {
  const auto run = [this, name, set_up = std::move(set_up)](benchmark::State& state) {
    if (const auto time = median_seconds(state, set_up())) {
      state.counters["ns/word"] = *time * 1e9;
      seconds_[name] = *time;
    } else {
      state.SkipWithError("wrong output");
      seconds_.erase(name);
      wrong_output_ = true;
    }
  };
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the registry owns the benchmark
  benchmark::RegisterBenchmark(name.c_str(), run)->UseManualTime()->Unit(benchmark::kMicrosecond);
}

std::optional<double> Suite::seconds(const std::string& name) const {
  const auto found = seconds_.find(name);
  if (found == seconds_.end()) return std::nullopt;
  return found->second;
}

std::string Suite::markdown() const {
  std::string text;
  for (const auto& make : tables_) text += make().markdown();
  return text;
}

}  // namespace reedbed::bench
