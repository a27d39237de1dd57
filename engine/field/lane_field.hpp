#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "field/byte_map.hpp"
#include "field/field.hpp"
#include "kernel.hpp"

namespace reedbed::detail {

using ByteTable = std::array<std::uint8_t, 256>;

// Linear maps in one kernel's form, one after the other.
class PackedMaps {
 public:
  explicit PackedMaps(const kernel::Kernel& kernel) : kernel_(kernel) {}

  void push_back(const ByteMap& map);
  // Null while there are none.
  [[nodiscard]] const kernel::PackedMap* data() const;

 private:
  const kernel::Kernel& kernel_;
  std::vector<std::uint64_t> words_;
};

// A binary field of up to 256 elements, as one kernel needs it.
class LaneField {
 public:
  // `to_wire` takes an element to the byte that stands for it in a word.
  LaneField(const Field& field, const ByteMap& to_wire, const kernel::Kernel& kernel);

  [[nodiscard]] kernel::ByteFieldTables tables() const;
  [[nodiscard]] std::uint8_t inner(Element a) const { return to_inner_(a); }
  // Multiplies a wire symbol by c.
  [[nodiscard]] const ByteMap& times(Element c) const { return times_[c]; }

 private:
  std::uint32_t size_;
  ByteMap to_inner_;
  std::array<ByteMap, 256> times_;
  PackedMaps packed_times_;
  PackedMaps wire_to_inner_;
  PackedMaps inner_to_wire_;
  ByteTable log_{};
  ByteTable exp_{};
  ByteTable inverse_{};
};

// A matrix over such a field, in the kernels' order.
class LaneMatrix {
 public:
  LaneMatrix() = default;
  LaneMatrix(std::size_t rows, std::size_t columns)
      : rows_(rows), columns_(columns), entries_((rows + kernel::kGroup - 1) * columns) {}

  void set(std::size_t row, std::size_t column, Element value) {
    using kernel::kGroup;
    entries_[(row / kGroup * columns_ + column) * kGroup + row % kGroup] =
        static_cast<std::uint8_t>(value);
  }
  [[nodiscard]] kernel::Matrix view() const { return {entries_.data(), rows_, columns_}; }

 private:
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<std::uint8_t> entries_;
};

}  // namespace reedbed::detail
