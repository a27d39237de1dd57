#pragma once

#include <cstddef>
#include <cstdint>

#include "field_tables.hpp"

namespace reedbed::kernel {

// Field arithmetic along rows of `size` elements, little-endian and at any alignment. An input may
// overlap `out` if it starts at the same address or a higher one. A null `base` counts as zeros.
struct RowOps {
  using In = const std::uint8_t*;
  using Out = std::uint8_t*;

  void (*add)(const FieldTables& field, Out out, In a, In b, std::size_t size);
  void (*subtract)(const FieldTables& field, Out out, In a, In b, std::size_t size);
  // out = base + c a
  void (*add_scaled)(const FieldTables& field, Out out, In base, std::uint32_t c, In a,
                     std::size_t size);
  // out = base + a b, element by element
  void (*add_product)(const FieldTables& field, Out out, In base, In a, In b, std::size_t size);
  // out = base + the sum over i < count of scales[i] times the row at rows + i * stride bytes.
  // The rows must not overlap `out`.
  void (*add_combination)(const FieldTables& field, Out out, In base, In scales, std::size_t count,
                          In rows, std::ptrdiff_t stride, std::size_t size);
  std::uint32_t (*product)(const FieldTables& field, std::uint32_t a, std::uint32_t b);
};

}  // namespace reedbed::kernel
