#include "reference/field.hpp"

#include <array>
#include <stdexcept>
#include <vector>

namespace reedbed::reference {
namespace {

std::vector<std::uint64_t> prime_factors(std::uint64_t value) {
  std::vector<std::uint64_t> factors;
  for (std::uint64_t divisor = 2; divisor * divisor <= value; ++divisor) {
    for (; value % divisor == 0; value /= divisor) factors.push_back(divisor);
  }
  if (value > 1) factors.push_back(value);
  return factors;
}

// The class of x.
Symbol root(const Field& ring) {
  if (ring.size() > ring.prime()) return ring.prime();
  return ring.subtract(0, static_cast<Symbol>(ring.poly() - ring.prime()));
}

}  // namespace

Field::Field(std::uint64_t poly, std::uint32_t prime) : poly_(poly), prime_(prime) {
  while (poly / size_ >= prime) size_ *= prime;
}

Field Field::of_size(std::uint64_t q) {
  const std::vector<std::uint64_t> factors = prime_factors(q);
  if (factors.empty() || factors.front() != factors.back()) {
    throw std::invalid_argument("no field has this size");
  }
  const auto prime = static_cast<std::uint32_t>(factors.front());
  if (prime == 2) return Field(usual_poly(static_cast<unsigned>(factors.size())));
  for (std::uint64_t poly = q;; ++poly) {
    const Field field(poly, prime);
    if (q == prime || (is_irreducible(poly, prime) && order(field, prime) == q - 1)) return field;
  }
}

Symbol Field::default_alpha() const {
  if (size_ > prime_) return prime_;
  Symbol candidate = 1;
  while (order(*this, candidate) != size_ - 1) ++candidate;
  return candidate;
}

std::uint64_t Field::add_multiple(std::uint64_t a, std::uint64_t times, std::uint64_t b) const {
  if (size_ == prime_) return (a + times * b) % prime_;
  std::uint64_t sum = 0;
  for (std::uint64_t place = 1; a != 0 || b != 0; a /= prime_, b /= prime_, place *= prime_) {
    sum += (a + times * b) % prime_ * place;
  }
  return sum;
}

Symbol Field::multiply(Symbol a, Symbol b) const {
  if (size_ == prime_) return static_cast<Symbol>(add_multiple(0, a, b));
  std::uint64_t product = 0;
  std::uint64_t shifted = a;
  for (; prime_ == 2 && b != 0; b >>= 1) {
    product ^= shifted * (b & 1);
    shifted <<= 1;
    shifted ^= shifted >= size_ ? poly_ : 0;
  }
  for (; b != 0; b /= prime_) {
    product = add_multiple(product, b % prime_, shifted);
    shifted *= prime_;
    shifted = add_multiple(shifted, prime_ - shifted / size_, poly_);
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
  constexpr std::array<std::uint64_t, 32> kPolys{
      0x3,       0x7,       0xb,       0x13,       0x25,       0x43,       0x83,       0x11d,
      0x211,     0x409,     0x805,     0x1053,     0x201b,     0x402b,     0x8003,     0x1100b,
      0x20009,   0x40081,   0x80027,   0x100009,   0x200005,   0x400003,   0x800021,   0x1000087,
      0x2000009, 0x4000047, 0x8000027, 0x10000009, 0x20000005, 0x40800007, 0x80000009, 0x100400007};
  return kPolys.at(bits - 1);
}

bool is_irreducible(std::uint64_t poly, std::uint32_t prime) {
  Word coefficients;
  for (std::uint64_t rest = poly; rest != 0; rest /= prime) {
    coefficients.push_back(static_cast<Symbol>(rest % prime));
  }
  for (std::uint64_t lead = prime; lead <= poly / lead; lead *= prime) {
    for (std::uint64_t divisor = lead; divisor < 2 * lead; ++divisor) {
      const Field ring(divisor, prime);
      if (ring.evaluate(coefficients, root(ring)) == 0) return false;
    }
  }
  return true;
}

std::uint64_t order(const Field& field, Symbol a) {
  std::uint64_t result = field.size() - 1;
  for (const std::uint64_t factor : prime_factors(field.size() - 1)) {
    if (field.power(a, result / factor) == 1) result /= factor;
  }
  return result;
}

}  // namespace reedbed::reference
