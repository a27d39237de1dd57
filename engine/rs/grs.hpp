#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "field/byte_map.hpp"
#include "field/field.hpp"

namespace reedbed::detail {

// A generalized Reed-Solomon code: the words c with sum_j weights[j] c_j points[j]^i = 0 for every
// i < n - k. Every cyclic convention, shortening and puncturing is a choice of points and weights.
struct Grs {
  std::string spec;
  std::shared_ptr<const Field> field;
  std::vector<Element> points;
  std::vector<Element> weights;
  std::size_t dimension = 0;

  // Either the message stands in the word from this position on,
  std::optional<std::size_t> message_offset;
  // or it is the coefficients of an f with c_j = multipliers[j] f(points[j]).
  std::vector<Element> multipliers;

  ByteMap to_wire;  // changes the basis of each symbol
  std::size_t interleave = 1;

  [[nodiscard]] std::size_t length() const { return points.size(); }
  [[nodiscard]] std::size_t checks() const { return length() - dimension; }
};

// 1 / (scales[j] prod_{l != j} (points[j] - points[l])): the weights of the code with these
// multipliers, and the other way round.
std::vector<Element> dual_scales(const Field& field, std::span<const Element> points,
                                 std::span<const Element> scales);

// The Lagrange basis on these points: row j holds the coefficients, lowest first, of the polynomial
// that is 1 at point j and 0 at the others.
std::vector<std::vector<Element>> lagrange_basis(const Field& field,
                                                 std::span<const Element> points);

}  // namespace reedbed::detail
