// A constant matrix times a column of vectors.
#pragma once

#include "generic/symbols.hpp"

namespace reedbed::kernel {

// One block of rows, on its first `columns` columns.
template <class S>
REEDBED_INLINE void multiply_block(const PackedMap* times, const Matrix& matrix, std::size_t block,
                                   const Element<S>* in, std::size_t columns,
                                   Element<S> (&sums)[kGroup]) {
  const auto* entries = symbols<S>(matrix.entries) + block * matrix.columns * kGroup;
  REEDBED_UNROLL for (auto& sum : sums) sum = S::splat(0);
  for (std::size_t column = 0; column < columns; ++column, entries += kGroup) {
    const Element<S> v = in[column];
    REEDBED_UNROLL for (std::size_t i = 0; i < kGroup; ++i) {
      sums[i] = sums[i] ^ S::apply(maps<S>(times)[entries[i]], v);
    }
  }
}

// Writes whole blocks: `out` has room for the padding rows.
template <class S>
void multiply(const PackedMap* times, const Matrix& matrix, const Element<S>* in, Element<S>* out) {
  for (std::size_t block = 0; block < groups_of<S>(matrix.rows); ++block) {
    Element<S> sums[kGroup];
    multiply_block<S>(times, matrix, block, in, matrix.columns, sums);
    REEDBED_UNROLL for (std::size_t i = 0; i < kGroup; ++i) out[block * kGroup + i] = sums[i];
  }
}

}  // namespace reedbed::kernel
