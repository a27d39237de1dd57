#include "field/subspaces.hpp"

#include <bit>

namespace reedbed::detail {
namespace {

// In a Cantor basis, b^2 + b is the element before b. One exists when the degree is a power of 2.
std::array<Element, 32> choose_basis(const Field& field) {
  const unsigned degree = field.modulus().degree();
  std::array<Element, 32> basis{};
  for (unsigned bit = 0; bit < degree && std::has_single_bit(degree); ++bit) {
    basis[degree - 1] = Element{1} << bit;
    for (unsigned i = degree - 1; i > 0; --i)
      basis[i - 1] = field.multiply(basis[i], basis[i]) ^ basis[i];
    if (basis[0] == 1) return basis;
  }
  for (unsigned i = 0; i < degree; ++i) basis[i] = Element{1} << i;
  return basis;
}

}  // namespace

// s_(i+1) = s_i (s_i + norm_i).
Subspaces::Subspaces(const Field& field) {
  const unsigned degree = field.modulus().degree();
  List values = choose_basis(field);
  List terms{1};
  for (unsigned level = 0; level < degree; ++level) {
    const Element norm = norms_[level] = values[level];
    const Element scale = field.inverse(norm);
    terms_[level] = terms;
    for (unsigned j = 0; j < degree; ++j) {
      values_[level][j] = field.multiply(values[j], scale);
      values[j] = field.multiply(values[j], values[j] ^ norm);
      const Element below = j == 0 ? 0 : terms_[level][j - 1];
      terms[j] = field.multiply(below, below) ^ field.multiply(norm, terms[j]);
    }
  }
}

Element Subspaces::value(unsigned level, std::size_t index) const {
  Element sum = 0;
  for (; index != 0; index &= index - 1) sum ^= values_[level][std::countr_zero(index)];
  return sum;
}

}  // namespace reedbed::detail
