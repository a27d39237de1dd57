#pragma once

#include <cstdint>

#include "reference/words.hpp"

namespace reedbed::reference {

// Polynomials over GF(prime) modulo `poly`, by shift and add, with no tables. Each is written as
// the number whose digits in base `prime` are its coefficients, so GF(p) itself has poly = p.
class Field {
 public:
  explicit Field(std::uint64_t poly, std::uint32_t prime = 2);

  // For any prime power. A binary field has usual_poly(), and an odd extension the least primitive
  // polynomial, which is seldom Conway's.
  [[nodiscard]] static Field of_size(std::uint64_t q);

  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] std::uint64_t poly() const { return poly_; }
  [[nodiscard]] std::uint32_t prime() const { return prime_; }
  // x, or the least primitive root of a prime field.
  [[nodiscard]] Symbol default_alpha() const;

  [[nodiscard]] Symbol add(Symbol a, Symbol b) const {
    return prime_ == 2 ? a ^ b : static_cast<Symbol>(add_multiple(a, 1, b));
  }
  [[nodiscard]] Symbol subtract(Symbol a, Symbol b) const {
    return prime_ == 2 ? a ^ b : static_cast<Symbol>(add_multiple(a, prime_ - 1, b));
  }
  [[nodiscard]] Symbol multiply(Symbol a, Symbol b) const;
  [[nodiscard]] Symbol divide(Symbol a, Symbol b) const;
  [[nodiscard]] Symbol power(Symbol a, std::uint64_t exponent) const;
  // The coefficients are lowest first.
  [[nodiscard]] Symbol evaluate(WordView polynomial, Symbol at) const;

 private:
  // a + times b, digit by digit.
  [[nodiscard]] std::uint64_t add_multiple(std::uint64_t a, std::uint64_t times,
                                           std::uint64_t b) const;

  std::uint64_t poly_;
  std::uint32_t prime_;
  std::uint64_t size_ = 1;
};

// The primitive polynomial that `q=` alone means for GF(2^bits).
[[nodiscard]] std::uint64_t usual_poly(unsigned bits);

// Of a monic polynomial, by trial division.
[[nodiscard]] bool is_irreducible(std::uint64_t poly, std::uint32_t prime = 2);

// The multiplicative order of a non-zero element.
[[nodiscard]] std::uint64_t order(const Field& field, Symbol a);

}  // namespace reedbed::reference
