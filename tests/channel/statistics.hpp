#pragma once

#include <gtest/gtest.h>
#include <reedbed/channel.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <vector>

namespace reedbed::test {

using Bytes = std::vector<std::uint8_t>;

template <class T = std::uint8_t>
std::vector<T> noise(const std::string& model, std::size_t size, std::uint64_t seed = 1) {
  std::vector<T> symbols(size);
  const std::uint64_t changed = Channel(model, seed).apply(symbols);
  EXPECT_EQ(changed, size - std::count(symbols.begin(), symbols.end(), T{0})) << model;
  return symbols;
}

inline double weight(std::span<const std::uint8_t> symbols, std::size_t first = 0,
                     std::size_t step = 1) {
  double count = 0;
  for (std::size_t i = first; i < symbols.size(); i += step) count += symbols[i] != 0 ? 1 : 0;
  return count;
}

// Pearson's test of counts against probabilities.
inline void expect_distribution(const std::vector<double>& counts,
                                const std::vector<double>& chances) {
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
  double chi_squared = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    chi_squared += std::pow(counts[i] - total * chances[i], 2) / (total * chances[i]);
  }
  const auto freedom = static_cast<double>(counts.size() - 1);
  EXPECT_NEAR(chi_squared, freedom, 5 * std::sqrt(2 * freedom));
}

inline void expect_uniform(const std::vector<double>& counts) {
  expect_distribution(counts, std::vector(counts.size(), 1 / static_cast<double>(counts.size())));
}

inline void expect_count(double count, double trials, double p) {
  EXPECT_NEAR(count, trials * p, 5 * std::sqrt(trials * p * (1 - p))) << "p = " << p;
}

}  // namespace reedbed::test
