#include "field/field.hpp"

#include <bit>
#include <numeric>

namespace reedbed::detail {
namespace {

std::uint32_t remainder(std::uint32_t a, std::uint32_t modulus) {
  while (std::bit_width(a) >= std::bit_width(modulus)) {
    a ^= modulus << (std::bit_width(a) - std::bit_width(modulus));
  }
  return a;
}

Element product(Element a, Element b, std::uint32_t modulus) {
  Element sum = 0;
  for (; b != 0; b >>= 1, a <<= 1) sum ^= b & 1 ? a : 0;
  return remainder(sum, modulus);
}

}  // namespace

bool Field::is_irreducible(std::uint32_t modulus) {
  for (std::uint32_t divisor = 2; divisor < std::bit_floor(modulus); ++divisor) {
    if (remainder(modulus, divisor) == 0) return false;
  }
  return true;
}

Field::Field(std::uint32_t modulus) : modulus_(modulus), size_(std::bit_floor(modulus)) {
  for (Element candidate = 1, found = 0; found != size_ - 1; ++candidate) {
    found = 0;
    for (Element x = 1; found == 0 || x != 1; x = product(x, candidate, modulus), ++found) {
      exp_[found] = exp_[found + size_ - 1] = static_cast<std::uint8_t>(x);
      log_[x] = static_cast<std::uint8_t>(found);
    }
  }
}

Element Field::power(Element a, std::uint64_t exponent) const {
  if (a == 0) return exponent == 0;
  return exp_[exponent % (size_ - 1) * log_[a] % (size_ - 1)];
}

std::uint64_t Field::order(Element a) const { return (size_ - 1) / std::gcd(size_ - 1, log_[a]); }

}  // namespace reedbed::detail
