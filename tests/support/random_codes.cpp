#include "support/random_codes.hpp"

#include <algorithm>
#include <numeric>

namespace reedbed::test {
namespace {

using reference::Field;

std::uint64_t random_irreducible(unsigned bits, Random& random) {
  for (;;) {
    const std::uint64_t poly =
        std::uint64_t{1} << bits | random.below(std::uint64_t{1} << bits) | 1;
    if (reference::is_irreducible(poly)) return poly;
  }
}

bool is_primitive(std::uint64_t poly) {
  const Field field(poly);
  return order(field, field.default_alpha()) == field.size() - 1;
}

std::size_t random_length(std::size_t least, std::size_t most, Random& random) {
  return random.one_in(3) ? most : random.between(least, most);
}

// Mostly few parity symbols, where words beyond capacity come close to decoding.
std::size_t random_parity(std::size_t least, std::size_t n, Random& random) {
  const std::size_t limits[] = {4, 12, 40, n - 1};
  return random.between(least, std::min(n - 1, limits[random.below(std::size(limits))]));
}

}  // namespace

reference::Cyclic random_plain_cyclic(unsigned bits, Random& random) {
  const std::size_t period = (std::size_t{1} << bits) - 1;
  reference::Cyclic code{};
  do {
    code.poly = random_irreducible(bits, random);
  } while (!is_primitive(code.poly));
  do {
    code.prim = random.between(1, period - 1);
  } while (std::gcd(code.prim, period) != 1);
  code.fcr = random.below(period);
  code.n = random_length(2, period, random);
  code.k = code.n - random_parity(1, code.n, random);
  return code;
}

reference::Cyclic random_cyclic(unsigned bits, Random& random) {
  reference::Cyclic code{};
  code.dual_basis = bits == 8 && random.one_in(4);
  code.poly = code.dual_basis ? 0x187 : random_irreducible(bits, random);
  const Field field(code.poly);
  if (!is_primitive(code.poly) || random.one_in(3)) {
    code.alpha = random.symbol_other_than(0, field.size());
  }
  code.prim = random.between(1, std::max<std::size_t>(1, field.size() - 2));
  code.fcr = random.below(field.size() - 1);
  const Symbol step = field.power(code.alpha.value_or(field.default_alpha()), code.prim);
  code.n = random_length(1, order(field, step), random);
  code.k = code.n - random_parity(0, code.n, random);
  code.low_first = random.one_in(3);
  if (random.one_in(3)) code.puncture = random.between(0, code.n - code.k);
  if (random.one_in(3)) code.interleave = random.between(2, 9);
  return code;
}

reference::Evaluation random_evaluation(unsigned bits, Random& random) {
  const std::size_t q = std::size_t{1} << bits;
  reference::Evaluation code{};
  code.poly = random_irreducible(bits, random);
  code.n = random_length(1, q, random);
  code.k = code.n - random_parity(0, code.n, random);
  if (!random.one_in(4)) code.points = random.distinct(code.n, q);
  if (!random.one_in(4)) code.multipliers.resize(code.n);
  for (Symbol& multiplier : code.multipliers) multiplier = random.symbol_other_than(0, q);
  return code;
}

}  // namespace reedbed::test
