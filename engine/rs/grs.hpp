#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "field/byte_map.hpp"
#include "field/field.hpp"

namespace reedbed::detail {

// A basis of GF(256) other than the powers of x, in which the wire has its symbols.
struct WireBasis {
  explicit WireBasis(const ByteMap& map);

  std::array<std::uint8_t, 256> symbols{};   // [element]
  std::array<std::uint8_t, 256> elements{};  // [symbol]
};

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

  std::optional<WireBasis> basis;
  std::size_t interleave = 1;

  [[nodiscard]] std::size_t length() const { return points.size(); }
  [[nodiscard]] std::size_t checks() const { return length() - dimension; }
  // Of a systematic code.
  [[nodiscard]] std::size_t parity_offset() const { return message_offset == 0 ? dimension : 0; }

  void to_wire(Row elements) const;
  void from_wire(Row symbols) const;
};

}  // namespace reedbed::detail
