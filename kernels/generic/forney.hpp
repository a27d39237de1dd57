// Forney's formula: at a finite root Z, the weighted error is evaluator(Z) / locator'(Z).
#pragma once

#include "generic/symbols.hpp"

namespace reedbed::kernel {

// The remainder that Euclid's algorithm ends on, of which KeyEquation follows only the part that
// steers it. Writes `degree` terms and a zero after them.
template <class A>
void compute_evaluator(const A arithmetic, const Element<A>* syndromes, const Element<A>* locator,
                       std::size_t degree, Element<A>* evaluator) {
  clear<A>(evaluator, degree + 1);
  for (std::size_t shift = 0; shift < degree; ++shift) {
    const auto syndrome = arithmetic.factor(syndromes[shift]);
    for (std::size_t i = 0; i + shift < degree; ++i) {
      evaluator[i] = evaluator[i] ^ arithmetic.times(syndrome, locator[i + shift + 1]);
    }
  }
}

// Horner's rule in Z^2, on the evaluator's even and odd terms and on the locator's odd terms,
// which are its derivative in characteristic 2. `degree` is at least 1.
template <class A>
REEDBED_INLINE Element<A> weighted_error(const A& arithmetic, const Element<A>* evaluator,
                                         const Element<A>* locator, std::size_t degree,
                                         const Element<A>& root) {
  const auto point = arithmetic.factor(root);
  const auto square = arithmetic.factor(arithmetic.times(point, root));
  std::size_t i = (degree - 1) & ~std::size_t{1};
  Element<A> even = evaluator[i];
  Element<A> odd = evaluator[i + 1];
  Element<A> derivative = locator[i + 1];
  while (i != 0) {
    i -= 2;
    even = arithmetic.times(square, even) ^ evaluator[i];
    odd = arithmetic.times(square, odd) ^ evaluator[i + 1];
    derivative = arithmetic.times(square, derivative) ^ locator[i + 1];
  }
  return arithmetic.times(arithmetic.reciprocal(derivative), even ^ arithmetic.times(point, odd));
}

}  // namespace reedbed::kernel
