#pragma once

#include <span>
#include <string>

#include "simulate/plot.hpp"
#include "simulate/result.hpp"

namespace reedbed::cli {

// The word error rate of each decoder along the sweep, with its intervals and its theory.
[[nodiscard]] Plot plot_rates(std::span<const Result> results, const Sweep& sweep,
                              std::uint64_t seed);

}  // namespace reedbed::cli
