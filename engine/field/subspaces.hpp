#pragma once

#include <array>
#include <cstddef>

#include "field/field.hpp"

namespace reedbed::detail {

// What an additive FFT needs of a binary field: a basis over GF(2) that starts at 1, and for each
// level i the monic s_i that vanishes on the span of the first i basis elements. Where the field
// has a Cantor basis, all coefficients and norms are 0 or 1.
class Subspaces {
 public:
  explicit Subspaces(const Field& field);

  // The point with these coordinates.
  [[nodiscard]] Element point(std::size_t index) const { return value(0, index); }
  // s_level at that point, over its norm.
  [[nodiscard]] Element value(unsigned level, std::size_t index) const;
  // s_level at basis element `level`.
  [[nodiscard]] Element norm(unsigned level) const { return norms_[level]; }
  // Of x^(2^j) in s_level, which has no other terms.
  [[nodiscard]] Element coefficient(unsigned level, unsigned j) const { return terms_[level][j]; }

 private:
  using List = std::array<Element, 32>;
  std::array<List, 32> values_{};  // [level][basis element]
  std::array<List, 32> terms_{};
  List norms_{};
};

}  // namespace reedbed::detail
