#pragma once

#include <cstddef>
#include <cstdint>

#include "field_tables.hpp"

namespace reedbed::kernel {

// A code over a field of up to 256 elements, for decoding one word with its symbols across the
// lanes: the words c with sum_j w_j c_j X_j^i = 0 for each i < checks. Rows are padded with zeros
// to a multiple of kMaxLanes.
struct WordPlan {
  FieldTables field;
  FieldTables
      wire;  // the same, but times[s] multiplies by the element that the symbol s stands for
  std::size_t length;
  std::size_t checks;
  std::size_t length_stride;
  std::size_t check_stride;
  const std::uint8_t* check_rows;  // [j][i]: w_j X_j^i
  const std::uint8_t* powers;      // [i][j]: X_j^i, for i <= checks
  const std::uint8_t* weights;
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
