#pragma once

#include <cstdint>

#include "reference/words.hpp"

namespace reedbed::reference {

// GF(2^m) by shift and add, with no tables. Callers tell add from subtract, so that they hold in
// any characteristic.
class Field {
 public:
  explicit Field(std::uint64_t poly);

  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] Symbol x() const;

  [[nodiscard]] Symbol add(Symbol a, Symbol b) const { return a ^ b; }
  [[nodiscard]] Symbol subtract(Symbol a, Symbol b) const { return a ^ b; }
  [[nodiscard]] Symbol multiply(Symbol a, Symbol b) const;
  [[nodiscard]] Symbol divide(Symbol a, Symbol b) const;
  [[nodiscard]] Symbol power(Symbol a, std::uint64_t exponent) const;
  // The coefficients are lowest first.
  [[nodiscard]] Symbol evaluate(WordView polynomial, Symbol at) const;

 private:
  std::uint64_t poly_;
  std::uint64_t size_;
};

// The primitive polynomial that most tables give for GF(2^bits).
[[nodiscard]] std::uint64_t usual_poly(unsigned bits);

// By trial division.
[[nodiscard]] bool is_irreducible(std::uint64_t poly);

// The multiplicative order of a non-zero element.
[[nodiscard]] std::uint64_t order(const Field& field, Symbol a);

}  // namespace reedbed::reference
