#include "reference/field.hpp"

#include <array>
#include <bit>

namespace reedbed::reference {
namespace {

std::uint64_t remainder(std::uint64_t a, std::uint64_t divisor) {
  while (std::bit_width(a) >= std::bit_width(divisor)) {
    a ^= divisor << (std::bit_width(a) - std::bit_width(divisor));
  }
  return a;
}

}  // namespace

Field::Field(std::uint64_t poly) : poly_(poly), size_(std::bit_floor(poly)) {}

Symbol Field::x() const { return static_cast<Symbol>(remainder(2, poly_)); }

Symbol Field::multiply(Symbol a, Symbol b) const {
  std::uint64_t product = 0;
  for (std::uint64_t shifted = a; b != 0; b >>= 1) {
    product ^= shifted * (b & 1);
    shifted <<= 1;
    shifted ^= shifted >= size_ ? poly_ : 0;
  }
  return static_cast<Symbol>(product);
}

Symbol Field::divide(Symbol a, Symbol b) const { return multiply(a, power(b, size_ - 2)); }

Symbol Field::power(Symbol a, std::uint64_t exponent) const {
  Symbol result = 1;
  for (; exponent != 0; exponent >>= 1) {
    if ((exponent & 1) != 0) result = multiply(result, a);
    a = multiply(a, a);
  }
  return result;
}

Symbol Field::evaluate(WordView polynomial, Symbol at) const {
  Symbol value = 0;
  for (std::size_t i = polynomial.size(); i-- > 0;) value = add(multiply(value, at), polynomial[i]);
  return value;
}

std::uint64_t usual_poly(unsigned bits) {
  constexpr std::array<std::uint64_t, 8> kPolys{0x3, 0x7, 0xb, 0x13, 0x25, 0x43, 0x83, 0x11d};
  return kPolys.at(bits - 1);
}

bool is_irreducible(std::uint64_t poly) {
  for (std::uint64_t divisor = 2; divisor < std::bit_floor(poly); ++divisor) {
    if (remainder(poly, divisor) == 0) return false;
  }
  return true;
}

std::uint64_t order(const Field& field, Symbol a) {
  std::uint64_t result = 1;
  for (Symbol power = a; power != 1; power = field.multiply(power, a)) ++result;
  return result;
}

}  // namespace reedbed::reference
