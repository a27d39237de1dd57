// A matrix times each word of a batch: encoding, and reading a message back.
#pragma once

#include "generic/matrix.hpp"
#include "generic/syndromes.hpp"
#include "generic/tile.hpp"

namespace reedbed::kernel {

template <class L>
struct ProductScratch {
  Bytes<L> tile[kMaxLength + 16];
  Bytes<L> staging[kMaxLength + 16];
  Bytes<L> syndromes[kMaxLength];
  Bytes<L> out[kMaxLength];
};

template <class L>
void batch_product(const ProductJob& job, void* memory) {
  auto& scratch = *static_cast<ProductScratch<L>*>(memory);
  for (std::size_t first = 0; first < job.count; first += L::width) {
    const std::size_t count = smaller<L>(L::width, job.count - first);
    gather<L>(job.in_layout, job.in, first, count, scratch.tile + job.offset, scratch.staging);
    if (job.checks) {
      const std::size_t end = job.offset + job.in_layout.length;
      fill<L>(scratch.tile, job.offset, L::splat(0));
      fill<L>(scratch.tile + end, job.checks->length - end, L::splat(0));
      compute_check_sums<L>(*job.checks, scratch.tile, scratch.syndromes);
      finish_syndromes<L>(*job.checks, scratch.syndromes);
    }
    multiply<L>(job.times, job.matrix, job.checks ? scratch.syndromes : scratch.tile, scratch.out);
    scatter<L>(job.out_layout, job.out, first, count, scratch.out, scratch.staging);
  }
}

}  // namespace reedbed::kernel
