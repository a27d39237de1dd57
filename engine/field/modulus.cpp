#include "field/modulus.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace reedbed::detail {
namespace {

constexpr std::uint64_t kUsualBinary[] = {
    0x3,       0x7,       0xb,       0x13,       0x25,       0x43,       0x83,       0x11d,
    0x211,     0x409,     0x805,     0x1053,     0x201b,     0x402b,     0x8003,     0x1100b,
    0x20009,   0x40081,   0x80027,   0x100009,   0x200005,   0x400003,   0x800021,   0x1000087,
    0x2000009, 0x4000047, 0x8000027, 0x10000009, 0x20000005, 0x40800007, 0x80000009, 0x100400007};

std::uint64_t binary_remainder(std::uint64_t a, std::uint64_t modulus) {
  while (std::bit_width(a) >= std::bit_width(modulus)) {
    a ^= modulus << (std::bit_width(a) - std::bit_width(modulus));
  }
  return a;
}

// Room for a product in GF(3^10).
using Digits = std::array<std::uint32_t, 20>;

Digits digits_of(std::uint64_t value, std::uint32_t prime) {
  Digits digits{};
  for (std::size_t i = 0; value != 0; ++i, value /= prime)
    digits[i] = static_cast<std::uint32_t>(value % prime);
  return digits;
}

}  // namespace

std::vector<std::uint64_t> prime_factors(std::uint64_t value) {
  std::vector<std::uint64_t> factors;
  for (std::uint64_t divisor = 2; divisor * divisor <= value; ++divisor) {
    if (value % divisor == 0) factors.push_back(divisor);
    while (value % divisor == 0) value /= divisor;
  }
  if (value > 1) factors.push_back(value);
  return factors;
}

Modulus::Modulus(std::uint32_t prime, std::uint64_t polynomial)
    : prime_(prime), polynomial_(polynomial) {
  for (; polynomial / size_ >= prime; size_ *= prime) ++degree_;
}

Modulus Modulus::usual(std::uint32_t prime, unsigned degree) {
  if (prime == 2) return {prime, kUsualBinary[degree - 1]};
  return degree == 1 ? Modulus(prime, prime) : conway(prime, degree);
}

// The first primitive polynomial, with its signs alternating, whose root gives the Conway root of
// every subfield as its norm.
Modulus Modulus::conway(std::uint32_t prime, unsigned degree) {
  if (degree == 1) return {prime, 2 * prime - Modulus(prime, prime).least_generator()};
  std::vector<Modulus> subfields;
  for (unsigned d = 1; d < degree; ++d) {
    if (degree % d == 0) subfields.push_back(conway(prime, d));
  }
  for (std::uint64_t rank = 1;; ++rank) {
    const Digits digits = digits_of(rank, prime);
    std::uint64_t polynomial = 1;
    for (unsigned i = degree; i-- > 0;) {
      polynomial =
          polynomial * prime + ((degree - i) % 2 ? (prime - digits[i]) % prime : digits[i]);
    }
    const Modulus field(prime, polynomial);
    const auto agrees = [&](const Modulus& sub) {
      return field.evaluate(sub.polynomial_,
                            field.power(field.x(), (field.size_ - 1) / (sub.size_ - 1))) == 0;
    };
    if (std::all_of(subfields.begin(), subfields.end(), agrees) && field.generates(field.x()))
      return field;
  }
}

Element Modulus::x() const {
  return degree_ > 1 ? prime_ : static_cast<Element>((2 * prime_ - polynomial_) % prime_);
}

Element Modulus::evaluate(std::uint64_t other, Element a) const {
  Element sum = 0;
  for (Element term = 1; other != 0; other /= prime_, term = multiply(term, a)) {
    sum = add(sum, multiply(term, static_cast<Element>(other % prime_)));
  }
  return sum;
}

bool Modulus::is_irreducible() const {
  for (std::uint64_t lead = prime_; lead * lead <= size_; lead *= prime_) {
    for (std::uint64_t divisor = lead; divisor < 2 * lead; ++divisor) {
      if (prime_ == 2) {
        if (binary_remainder(polynomial_, divisor) == 0) return false;
      } else if (const Modulus ring(prime_, divisor); ring.evaluate(polynomial_, ring.x()) == 0) {
        return false;
      }
    }
  }
  return true;
}

Element Modulus::add(Element a, Element b) const {
  if (prime_ == 2) return a ^ b;
  Element sum = 0;
  for (Element place = 1; a != 0 || b != 0; a /= prime_, b /= prime_, place *= prime_) {
    sum += (a % prime_ + b % prime_) % prime_ * place;
  }
  return sum;
}

Element Modulus::multiply(Element a, Element b) const {
  if (degree_ == 1) return static_cast<Element>(std::uint64_t{a} * b % prime_);
  if (prime_ == 2) {
    std::uint64_t product = 0;
    for (; b != 0; b &= b - 1) product ^= std::uint64_t{a} << std::countr_zero(b);
    return static_cast<Element>(binary_remainder(product, polynomial_));
  }
  const Digits left = digits_of(a, prime_);
  const Digits right = digits_of(b, prime_);
  const Digits modulus = digits_of(polynomial_, prime_);
  Digits product{};
  for (unsigned i = 0; i < degree_; ++i) {
    for (unsigned j = 0; j < degree_; ++j) product[i + j] += left[i] * right[j];
  }
  Element result = 0;
  for (unsigned i = 2 * degree_ - 1; i-- > 0;) {
    const std::uint32_t digit = product[i] % prime_;
    if (i < degree_) result = result * prime_ + digit;
    for (unsigned j = 0; i >= degree_ && j < degree_; ++j)
      product[i - degree_ + j] += (prime_ - digit) * modulus[j];
  }
  return result;
}

Element Modulus::power(Element a, std::uint64_t exponent) const {
  Element result = 1;
  for (; exponent != 0; exponent >>= 1, a = multiply(a, a)) {
    if (exponent & 1) result = multiply(result, a);
  }
  return result;
}

std::uint64_t Modulus::quotient_of_square() const {
  std::uint64_t quotient = 0;
  std::uint64_t rest = size_;
  for (unsigned i = 0; i <= degree_; ++i, rest <<= 1) {
    quotient = quotient << 1 | rest >> degree_;
    if (rest >> degree_) rest ^= polynomial_;
  }
  return quotient;
}

std::uint64_t Modulus::order(Element a) const {
  std::uint64_t result = size_ - 1;
  for (const std::uint64_t factor : prime_factors(size_ - 1)) {
    while (result % factor == 0 && power(a, result / factor) == 1) result /= factor;
  }
  return result;
}

bool Modulus::generates(Element a) const {
  return power(a, size_ - 1) == 1 && order(a) == size_ - 1;
}

Element Modulus::least_generator() const {
  Element candidate = 1;
  while (!generates(candidate)) ++candidate;
  return candidate;
}

}  // namespace reedbed::detail
