#pragma once

#include <cstddef>
#include <cstdint>

#include "field_tables.hpp"

namespace reedbed::kernel {

// The shape of WordPlan::check_quads.
inline constexpr std::size_t kQuadChecks = 32;
inline constexpr std::size_t kQuadSymbols = 8;  // the length is padded to a multiple of this

// A code over a field of up to 256 elements, for decoding one word with its symbols across the
// lanes: the words c with sum_j w_j c_j X_j^i = 0 for each i < checks. Rows are padded with zeros
// to a multiple of kMaxLanes.
struct WordPlan {
  FieldTables field;
  // The same, but times and to_inner take the element that a symbol stands for.
  FieldTables wire;
  std::size_t length;
  std::size_t checks;
  std::size_t length_stride;
  std::size_t check_stride;
  const std::uint8_t* check_rows;  // [j][i]: w_j X_j^i
  const std::uint8_t* powers;      // [i][j]: X_j^i, for i <= checks
  const std::uint8_t* weights;
  // GF(256) only, else null: check_rows in the inner field, as
  // [i / kQuadChecks][j / 4][i % kQuadChecks][j % 4].
  const std::uint8_t* check_quads;
};

// What to add to the word, as field elements. A value is 0 where an erased symbol was right.
struct WordErrata {
  std::size_t count;
  std::uint8_t positions[256];
  std::uint8_t values[256];
};

// `erasures` are distinct positions. False if the word cannot be decoded.
using FindWordErrata = bool(const WordPlan& plan, const std::uint8_t* word,
                            const std::uint8_t* erasures, std::size_t erased, std::size_t radius,
                            WordErrata& errata);

}  // namespace reedbed::kernel
