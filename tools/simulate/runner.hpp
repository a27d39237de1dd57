#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "simulate/experiment.hpp"
#include "simulate/ranks.hpp"

namespace reedbed::cli {

inline constexpr std::uint64_t kNoLimit = std::numeric_limits<std::uint64_t>::max();

// A point ends at the first that it reaches.
struct Limits {
  std::uint64_t lost = 100;
  std::uint64_t words = kNoLimit;
  double seconds = std::numeric_limits<double>::infinity();
};

enum class Stop { kNotYet, kFailures, kWords, kSeconds, kInterrupt, kBreach };

struct Measurement {
  Tally tally;
  double seconds = 0;
  Stop stop = Stop::kNotYet;
};

// Spreads an experiment over threads and ranks. The tally is always that of the first so many words
// of the stream, ending exactly at a limit, so it does not depend on who ran which.
class Runner {
 public:
  Runner(const Ranks& ranks, std::size_t threads) : ranks_(ranks), batches_(threads) {}

  // Every rank calls it, and all get the same. `on_round` is called several times a second.
  [[nodiscard]] Measurement measure(const Experiment& experiment, Limits limits,
                                    const std::function<void(const Measurement&)>& on_round);

 private:
  [[nodiscard]] Tally run_on_threads(const Experiment& experiment, const Stretch& stretch);

  const Ranks& ranks_;
  std::vector<Batch> batches_;  // one for each thread
};

}  // namespace reedbed::cli
