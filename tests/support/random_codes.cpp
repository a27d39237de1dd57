#include "support/random_codes.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace reedbed::test {
namespace {

using reference::Field;

bool is_primitive(const Field& field) {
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

Field random_field(std::uint64_t q, Random& random) {
  const std::uint32_t prime = Field::of_size(q).prime();
  if (q == prime) return Field::of_size(q);
  for (;;) {
    const std::uint64_t poly = q + random.below(q);
    if (reference::is_irreducible(poly, prime)) return Field(poly, prime);
  }
}

reference::Cyclic random_plain_cyclic(unsigned bits, Random& random) {
  const std::size_t period = (std::size_t{1} << bits) - 1;
  reference::Cyclic code{};
  do {
    code.poly = random_field(period + 1, random).poly();
  } while (!is_primitive(Field(code.poly)));
  code.n = random_length(2, std::min<std::size_t>(period, 2500), random);
  const std::size_t parity = random_parity(1, std::min<std::size_t>(code.n, 300), random);
  code.k = code.n - parity;
  // libfec's decoder crashes unless (fcr + parity) prim period fits an int.
  const std::size_t room = std::numeric_limits<int>::max() / period;
  do {
    code.prim = random.between(1, std::min(period - 1, room / (parity + 1)));
  } while (std::gcd(code.prim, period) != 1);
  code.fcr = random.below(std::min(period, room / code.prim - parity));
  return code;
}

reference::Cyclic random_cyclic(const Field& field, std::size_t longest, Random& random) {
  reference::Cyclic code{.n = 0, .k = 0, .poly = field.poly(), .prime = field.prime()};
  if (!is_primitive(field) || random.one_in(3)) {
    code.alpha = random.symbol_other_than(0, field.size());
  }
  code.prim = random.between(1, std::max<std::size_t>(1, field.size() - 2));
  code.fcr = random.below(field.size() - 1);
  const Symbol step = field.power(code.alpha.value_or(field.default_alpha()), code.prim);
  code.n = random_length(1, std::min<std::size_t>(order(field, step), longest), random);
  code.k = code.n - random_parity(0, code.n, random);
  code.low_first = random.one_in(3);
  if (random.one_in(3)) code.puncture = random.between(0, code.n - code.k);
  if (random.one_in(3)) code.interleave = random.between(2, 9);
  return code;
}

reference::Cyclic random_cyclic(unsigned bits, Random& random) {
  const std::size_t q = std::size_t{1} << bits;
  const bool dual_basis = bits == 8 && random.one_in(4);
  reference::Cyclic code =
      random_cyclic(dual_basis ? Field(0x187) : random_field(q, random), q, random);
  code.dual_basis = dual_basis;
  return code;
}

reference::Evaluation random_evaluation(const Field& field, std::size_t longest, Random& random) {
  const std::size_t q = field.size();
  reference::Evaluation code{.n = 0, .k = 0, .poly = field.poly(), .prime = field.prime()};
  code.n = random_length(1, std::min(q, longest), random);
  code.k = code.n - random_parity(0, code.n, random);
  if (!random.one_in(4)) code.points = random.distinct(code.n, q);
  if (!random.one_in(4)) code.multipliers.resize(code.n);
  for (Symbol& multiplier : code.multipliers) multiplier = random.symbol_other_than(0, q);
  return code;
}

reference::Evaluation random_evaluation(unsigned bits, Random& random) {
  const std::size_t q = std::size_t{1} << bits;
  return random_evaluation(random_field(q, random), q, random);
}

}  // namespace reedbed::test
