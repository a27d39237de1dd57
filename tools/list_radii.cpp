#include "list_radii.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "message.hpp"

namespace reedbed::cli {
namespace {

// The largest radius from `from` on whose cost passes, where every smaller one does too.
template <class Test>
std::size_t largest_radius(const Code& code, std::size_t from, Test passes) {
  for (std::size_t past = code.length(); past - from > 1;) {
    const std::size_t middle = from + (past - from) / 2;
    const auto cost = code.list_cost(middle);
    (cost && passes(*cost) ? from : past) = middle;
  }
  return from;
}

// The largest radius that needs no more multiplicity than this one.
std::size_t end_of_step(const Code& code, std::size_t radius) {
  const std::uint64_t multiplicity = code.list_cost(radius).value().multiplicity;
  return largest_radius(code, radius,
                        [&](const ListCost& cost) { return cost.multiplicity <= multiplicity; });
}

// The largest r with r (r + 1) / 2 <= x.
double triangular_root(double x) { return std::floor(std::sqrt(2 * x + 0.25) - 0.5); }

// Sudan's own count leaves monomials out, so his Lemma 8 is a little below the exact radius. His
// Lemma 9 is its limit for long codes of this rate.
std::string sudan_lemmas(const Code& code) {
  const auto n = static_cast<double>(code.length());
  const auto k = static_cast<double>(code.dimension());
  if (k == 1 || code.distance() != code.length() - code.dimension() + 1) return "";
  const double r = triangular_root((n + 1) / (k - 1));
  const double errors =
      n - (k - 1) * r - std::ceil((2 * n - (k - 1) * r * (r + 1)) / (2 * (r + 1))) - 2;
  const double rho = triangular_root(n / k);
  const double share = 1 - 1 / (1 + rho) - rho * k / n / 2;
  return fmt::format(" (Lemma 8: {:.0f}; Lemma 9, for long codes: {:.3g} n = {:.1f})",
                     std::max(0.0, errors), share, share * n);
}

// The first steps, the largest radius within the budget, and the Johnson radius.
std::string steps(const Code& code, std::size_t half, std::size_t affordable, std::size_t johnson) {
  constexpr std::size_t kFirstSteps = 10;
  std::set<std::size_t> radii;
  for (std::size_t radius = half; radius < johnson && radii.size() < kFirstSteps;) {
    radius = end_of_step(code, radius + 1);
    radii.insert(radius);
  }
  if (affordable > half) radii.insert(affordable);
  radii.insert(johnson);

  std::string text = fmt::format("\n{:>9}{:>14}{:>14}{:>10}{:>10}\n", "errors", "multiplicity",
                                 "list size", "work", "memory");
  std::size_t previous = half;
  for (const std::size_t radius : radii) {
    if (end_of_step(code, previous + 1) < radius) text += fmt::format("{:>9}\n", "...");
    const ListCost cost = code.list_cost(radius).value();
    text += fmt::format("{:>9} {:>13} {:>13}{:>10.1e}{:>10.1e}{}\n", radius, cost.multiplicity,
                        cost.list_size, cost.work, cost.memory,
                        cost.within_budget ? "" : "  past the budget");
    previous = radius;
  }
  return text;
}

}  // namespace

std::string describe_list_radii(const Code& code) {
  const std::size_t half = (code.distance() - 1) / 2;
  const std::size_t sudan =
      largest_radius(code, half, [](const ListCost& cost) { return cost.multiplicity == 1; });
  const std::size_t johnson = largest_radius(code, half, [](const ListCost&) { return true; });
  const std::size_t affordable =
      largest_radius(code, half, [](const ListCost& cost) { return cost.within_budget; });
  const std::string text =
      "\nList decoding, in errors:\n" + labelled("half distance", std::to_string(half)) +
      labelled("Sudan", std::to_string(sudan) + sudan_lemmas(code)) +
      labelled("Johnson", std::to_string(johnson)) +
      labelled("within budget",
               fmt::format("{} (--work multiplications, --memory bytes, for a word)", affordable));
  return johnson == half ? text : text + steps(code, half, affordable, johnson);
}

}  // namespace reedbed::cli
