#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "field/byte_map.hpp"
#include "field/field.hpp"

namespace reedbed::detail {

// A generalized Reed-Solomon code: the words c with sum_j weights[j] c_j points[j]^i = 0 for every
// i < n - k. Every cyclic convention, shortening and puncturing is a choice of points and weights.
struct Grs {
  std::string spec;
  std::shared_ptr<const Field> field;
  Vector points;
  Vector weights;
  std::size_t dimension = 0;

  // Either the message stands in the word from this position on,
  std::optional<std::size_t> message_offset;
  // or it is the coefficients of an f with c_j = multipliers[j] f(points[j]).
  Vector multipliers;

  std::optional<ByteMap> to_wire;  // changes the basis of each symbol of GF(256)
  std::size_t interleave = 1;

  [[nodiscard]] std::size_t length() const { return points.size(); }
  [[nodiscard]] std::size_t checks() const { return length() - dimension; }
  // Of a systematic code.
  [[nodiscard]] std::size_t parity_offset() const { return message_offset == 0 ? dimension : 0; }
};

}  // namespace reedbed::detail
