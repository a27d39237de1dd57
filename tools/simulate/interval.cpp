#include "simulate/interval.hpp"

#include <cmath>

namespace reedbed::cli {
namespace {

// The binomial terms with more events than these, over the term with exactly these. Ratios need no
// factorials, whose logarithms lose every digit that matters at 10^15 trials. It gives up once the
// sum is plainly large.
double terms_beyond(std::uint64_t events, std::uint64_t others, double odds) {
  constexpr double kLarge = 1e18;
  double sum = 0;
  for (double term = 1; others != 0 && sum < kLarge; --others) {
    term *= static_cast<double>(others) / static_cast<double>(++events) * odds;
    if (sum + term == sum) break;
    sum += term;
  }
  return sum;
}

// The odds at which this many events or more have a chance of 2.5%.
double least_odds(std::uint64_t events, std::uint64_t others) {
  if (events == 0) return 0;
  constexpr double kTail = 0.025;
  double high = static_cast<double>(events) / (static_cast<double>(others) + 1);
  double low = high * kTail / 2;
  while (high > low * (1 + 1e-12)) {
    const double odds = std::sqrt(low * high);
    const double as_many = 1 + terms_beyond(events, others, odds);
    const double fewer = terms_beyond(others, events, 1 / odds);
    (as_many < kTail * (as_many + fewer) ? low : high) = odds;
  }
  return low;
}

}  // namespace

Interval exact_interval(std::uint64_t events, std::uint64_t trials) {
  const double low = least_odds(events, trials - events);
  return {low / (1 + low), 1 / (1 + least_odds(trials - events, events))};
}

}  // namespace reedbed::cli
