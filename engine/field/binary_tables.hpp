#pragma once

#include <array>
#include <cstdint>

#include "field/byte_map.hpp"
#include "field/field.hpp"
#include "field/packed_maps.hpp"

namespace reedbed::detail {

// The maps and byte tables that kernel::FieldTables asks of a binary field of up to 16 bits.
class BinaryTables {
 public:
  explicit BinaryTables(const Field& field);

  void describe(kernel::FieldTables& tables) const;
  // An element as the lanes multiply it.
  [[nodiscard]] Element inner(Element a) const { return planes_ ? a : isomorphism_(a); }

 private:
  void build_bytes(const Field& field);
  void build_planes(const Field& field);

  bool planes_;
  ByteMap isomorphism_;
  PackedMaps times_;
  PackedMaps to_inner_;
  PackedMaps from_inner_;
  std::array<std::uint8_t, 256> log_{};
  std::array<std::uint8_t, 256> exp_{};
  std::array<std::uint8_t, 256> inverse_{};
};

}  // namespace reedbed::detail
