// Forney's formula: at a finite root Z, the weighted error is evaluator(Z) / locator'(Z).
#pragma once

#include "generic/lanes.hpp"

namespace reedbed::kernel {

// The remainder that Euclid's algorithm ends on, of which KeyEquation follows only the part that
// steers it. Writes `degree` terms and a zero after them.
template <class L, class A>
void compute_evaluator(const A arithmetic, const Bytes<L>* syndromes, const Bytes<L>* locator,
                       std::size_t degree, Bytes<L>* evaluator) {
  fill<L>(evaluator, degree + 1, L::splat(0));
  for (std::size_t shift = 0; shift < degree; ++shift) {
    const auto syndrome = arithmetic.factor(syndromes[shift]);
    for (std::size_t i = 0; i + shift < degree; ++i) {
      evaluator[i] = evaluator[i] ^ arithmetic.times(syndrome, locator[i + shift + 1]);
    }
  }
}

// Horner's rule in Z^2, on the evaluator's even and odd terms and on the locator's odd terms,
// which are its derivative in characteristic 2. `degree` is at least 1.
template <class L, class A>
REEDBED_INLINE Bytes<L> weighted_error(const A& arithmetic, const Bytes<L>* evaluator,
                                       const Bytes<L>* locator, std::size_t degree, Bytes<L> root) {
  const auto point = arithmetic.factor(root);
  const auto square = arithmetic.factor(arithmetic.times(point, root));
  std::size_t i = (degree - 1) & ~std::size_t{1};
  Bytes<L> even = evaluator[i];
  Bytes<L> odd = evaluator[i + 1];
  Bytes<L> derivative = locator[i + 1];
  while (i != 0) {
    i -= 2;
    even = arithmetic.times(square, even) ^ evaluator[i];
    odd = arithmetic.times(square, odd) ^ evaluator[i + 1];
    derivative = arithmetic.times(square, derivative) ^ locator[i + 1];
  }
  return arithmetic.times(arithmetic.reciprocal(derivative), even ^ arithmetic.times(point, odd));
}

}  // namespace reedbed::kernel
