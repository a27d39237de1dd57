// A constant matrix times a column of vectors.
#pragma once

#include "generic/lanes.hpp"

namespace reedbed::kernel {

// One block of rows, on its first `columns` columns.
template <class L>
REEDBED_INLINE void multiply_block(const typename L::Map* times, const Matrix& matrix,
                                   std::size_t block, const Bytes<L>* in, std::size_t columns,
                                   Bytes<L> (&sums)[kGroup]) {
  const std::uint8_t* entries = matrix.entries + block * matrix.columns * kGroup;
  REEDBED_UNROLL for (auto& sum : sums) sum = L::splat(0);
  for (std::size_t column = 0; column < columns; ++column, entries += kGroup) {
    const Bytes<L> v = in[column];
    REEDBED_UNROLL for (std::size_t i = 0; i < kGroup; ++i) {
      sums[i] = sums[i] ^ L::apply(times[entries[i]], v);
    }
  }
}

// Writes whole blocks: `out` has room for the padding rows.
template <class L>
void multiply(const PackedMap* times, const Matrix& matrix, const Bytes<L>* in, Bytes<L>* out) {
  for (std::size_t block = 0; block < groups_of<L>(matrix.rows); ++block) {
    Bytes<L> sums[kGroup];
    multiply_block<L>(maps<L>(times), matrix, block, in, matrix.columns, sums);
    REEDBED_UNROLL for (std::size_t i = 0; i < kGroup; ++i) out[block * kGroup + i] = sums[i];
  }
}

}  // namespace reedbed::kernel
