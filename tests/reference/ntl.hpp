#pragma once

#include <cstddef>
#include <memory>

#include "reference/field.hpp"

namespace reedbed::reference {

// Shoup's NTL. It takes only the prime and the polynomial of `field`, and none of its arithmetic.
// Polynomials have their lowest term first.
class Ntl {
 public:
  [[nodiscard]] static std::unique_ptr<const Ntl> over(const Field& field);
  virtual ~Ntl() = default;

  enum class Operation { kAdd, kSubtract, kMultiply, kDivide };
  [[nodiscard]] virtual Word elementwise(Operation operation, WordView a, WordView b) const = 0;
  [[nodiscard]] virtual Symbol power(Symbol a, std::uint64_t exponent) const = 0;

  // a.size() + b.size() - 1 terms.
  [[nodiscard]] virtual Word product(WordView a, WordView b) const = 0;
  // The first terms of the power series a / b.
  [[nodiscard]] virtual Word series(WordView a, WordView b, std::size_t terms) const = 0;
  [[nodiscard]] virtual Word evaluate(WordView polynomial, WordView points) const = 0;
  // sum_j values[j] points[j]^exponent
  [[nodiscard]] virtual Symbol power_sum(WordView values, WordView points,
                                         std::size_t exponent) const = 0;
  // Monic. The sequence must have a recurrence of at most half its length.
  [[nodiscard]] virtual Word minimal_polynomial(WordView sequence) const = 0;
  [[nodiscard]] virtual Word with_roots(WordView roots) const = 0;
  // Distinct and rising.
  [[nodiscard]] virtual Word roots(WordView polynomial) const = 0;
};

// Of a monic polynomial, written as in Field.
[[nodiscard]] bool ntl_is_irreducible(std::uint64_t poly, std::uint32_t prime);

}  // namespace reedbed::reference
