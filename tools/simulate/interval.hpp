#pragma once

#include <cstdint>

namespace reedbed::cli {

struct Interval {
  double low;
  double high;
};

// Clopper and Pearson's exact 95% interval for a probability. It also holds, with a little to
// spare, when the trials stopped at a set number of events.
[[nodiscard]] Interval exact_interval(std::uint64_t events, std::uint64_t trials);

}  // namespace reedbed::cli
