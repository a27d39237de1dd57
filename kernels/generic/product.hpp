// A matrix times each word of a batch: encoding, and reading a message back.
#pragma once

#include "generic/matrix.hpp"
#include "generic/syndromes.hpp"
#include "generic/tile.hpp"

namespace reedbed::kernel {

template <class S>
struct ProductScratch {
  Element<S> tile[S::max_length + 16];
  Element<S> staging[S::max_length + 16];
  Element<S> syndromes[kMaxChecks + 1];
  Element<S> out[S::max_length];
};

template <class S, class L = typename S::Lanes>
void batch_product(const ProductJob& job, void* memory) {
  auto& scratch = *static_cast<ProductScratch<S>*>(memory);
  for (std::size_t first = 0; first < job.count; first += L::width) {
    const std::size_t count = smaller<L>(L::width, job.count - first);
    gather<S>(job.in_layout, job.in, first, count, scratch.tile + job.offset, scratch.staging);
    if (job.checks) {
      const std::size_t end = job.offset + job.in_layout.length;
      clear<S>(scratch.tile, job.offset);
      clear<S>(scratch.tile + end, job.checks->length - end);
      compute_check_sums<S>(*job.checks, scratch.tile, scratch.syndromes);
      finish_syndromes<S>(*job.checks, scratch.syndromes);
    }
    multiply<S>(job.times, job.matrix, job.checks ? scratch.syndromes : scratch.tile, scratch.out);
    scatter<S>(job.out_layout, job.out, first, count, scratch.out, scratch.staging);
  }
}

}  // namespace reedbed::kernel
