#include "rs/grs.hpp"

namespace reedbed::detail {

std::vector<Element> dual_scales(const Field& field, std::span<const Element> points,
                                 std::span<const Element> scales) {
  std::vector<Element> dual(scales.begin(), scales.end());
  for (std::size_t l = 0; l < points.size(); ++l) {
    for (std::size_t j = 0; j < points.size(); ++j) {
      if (j != l) dual[j] = field.multiply(dual[j], points[j] ^ points[l]);
    }
  }
  for (Element& scale : dual) scale = field.inverse(scale);
  return dual;
}

std::vector<std::vector<Element>> lagrange_basis(const Field& field,
                                                 std::span<const Element> points) {
  const std::size_t size = points.size();
  std::vector<Element> vanishing{1};
  for (const Element point : points) {
    vanishing.insert(vanishing.begin(), 0);
    for (std::size_t i = 0; i + 1 < vanishing.size(); ++i) {
      vanishing[i] ^= field.multiply(point, vanishing[i + 1]);
    }
  }
  const auto scales = dual_scales(field, points, std::vector<Element>(size, 1));
  std::vector basis(size, std::vector<Element>(size));
  for (std::size_t j = 0; j < size; ++j) {
    Element quotient = 0;
    for (std::size_t i = size; i-- > 0;) {
      quotient = vanishing[i + 1] ^ field.multiply(quotient, points[j]);
      basis[j][i] = field.multiply(quotient, scales[j]);
    }
  }
  return basis;
}

}  // namespace reedbed::detail
