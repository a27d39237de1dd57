#include "channel/binomial.hpp"

#include <cmath>

namespace reedbed::detail {
namespace {

// std::lgamma writes a global.
double log_factorial(std::size_t n) {
  int sign = 0;
  return ::lgamma_r(static_cast<double>(n) + 1, &sign);
}

double exactly(std::size_t k, std::size_t n, double p) {
  if (p <= 0 || p >= 1) return k == (p <= 0 ? 0 : n) ? 1 : 0;
  return std::exp(log_factorial(n) - log_factorial(k) - log_factorial(n - k) +
                  static_cast<double>(k) * std::log(p) +
                  static_cast<double>(n - k) * std::log1p(-p));
}

// Sums the tail that leads away from the mean, whose terms only shrink.
double at_least(std::size_t k, std::size_t n, double p) {
  if (k == 0) return 1;
  if (k > n) return 0;
  const bool upward = static_cast<double>(k) > static_cast<double>(n) * p;
  double sum = 0;
  for (std::size_t i = upward ? k : k - 1; i <= n; upward ? ++i : --i) {
    const double term = exactly(i, n, p);
    if (sum + term == sum) break;
    sum += term;
  }
  return upward ? sum : 1 - sum;
}

}  // namespace

double independent_chance_beyond(Reach reach, std::size_t n, double error, double erasure) {
  double sum = at_least(reach.distance, n, erasure);
  for (std::size_t f = 0; f < reach.distance && f <= n; ++f) {
    const double chance = exactly(f, n, erasure);
    if (sum + chance == sum) continue;
    sum += chance * at_least(reach.fatal_errors(f), n - f, error / (1 - erasure));
  }
  return std::min(sum, 1.0);
}

}  // namespace reedbed::detail
