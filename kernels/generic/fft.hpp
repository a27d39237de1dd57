// The additive FFT of Lin, Chung and Han over GF(256), in a Cantor basis.
//
// With s_i the polynomial that vanishes on the first 2^i slots, basis polynomial X_p is the product
// of the s_i over the bits of p. It is monic of degree p, and s_i takes slot s to slot s >> i.
#pragma once

#include "generic/lanes.hpp"

namespace reedbed::kernel {

// s_i is the sum of x^(2^j) over the j whose bits are among those of i (Lucas's theorem), so both
// changes of basis are additions. Calls visit(lower) for the terms of s_i but the first.
template <class L, class Visit>
REEDBED_INLINE void for_lower_terms(std::size_t level, std::size_t p, Visit visit) {
  for (std::size_t j = level; j != 0;) {
    j = (j - 1) & level;
    visit(p - (std::size_t{1} << level) + (std::size_t{1} << j));
  }
}

// From coefficients of x^p to coefficients of X_p.
template <class L>
void to_fft_basis(Bytes<L>* a, std::size_t size) {
  for (std::size_t level = 7; level >= 1; --level) {
    const std::size_t half = std::size_t{1} << level;
    for (std::size_t p = size; p-- > half;) {
      if (!(p & half)) continue;
      const Bytes<L> top = a[p];
      for_lower_terms<L>(level, p, [&](std::size_t lower) { a[lower] = a[lower] ^ top; });
    }
  }
}

// Its transpose: from sums against X_p to sums against x^p.
template <class L>
void to_power_sums(Bytes<L>* a, std::size_t size) {
  for (std::size_t level = 1, half = 2; half < size; ++level, half *= 2) {
    for (std::size_t p = half; p < size; p = (p + 1) | half) {
      Bytes<L> sum = a[p];
      for_lower_terms<L>(level, p, [&](std::size_t lower) { sum = sum ^ a[lower]; });
      a[p] = sum;
    }
  }
}

// The values on one coset of a polynomial given in the FFT's basis. Its coefficients are padded
// with zeros to a multiple of kCoset.
template <class L>
REEDBED_INLINE void evaluate_coset(const CheckPlan& plan, std::size_t coset,
                                   const Bytes<L>* coefficients, std::size_t size,
                                   Bytes<L> (&a)[kCoset]) {
  REEDBED_UNROLL for (std::size_t p = 0; p < kCoset; ++p) a[p] = coefficients[p];
  for (std::size_t at = kCoset; at < size; at += kCoset) {
    const auto& factor = maps<L>(plan.field.times)[plan.fft.block_factor[coset * 16 + at / kCoset]];
    a[0] = a[0] ^ L::apply(factor, coefficients[at]);
    if (at + 1 == size) break;
    REEDBED_UNROLL for (std::size_t p = 1; p < kCoset; ++p) {
      a[p] = a[p] ^ L::apply(factor, coefficients[at + p]);
    }
  }
  REEDBED_UNROLL for (int level = 3; level >= 0; --level) {
    const auto* twiddle = maps<L>(plan.fft.twiddle) + (coset << (3 - level));
    REEDBED_UNROLL for (std::size_t p = 0, half = std::size_t{1} << level; p < kCoset; ++p) {
      if (p & half) continue;
      a[p] = a[p] ^ L::apply(twiddle[p >> (level + 1)], a[p + half]);
      a[p + half] = a[p + half] ^ a[p];
    }
  }
}

// The transposed FFT: sums[p] = sum_j w_j tile[j] X_p(Z_j) over the finite locators, for
// p < plan.checks rounded up to kCoset.
template <class L>
void fft_sums(const CheckPlan& plan, const Bytes<L>* tile, Bytes<L>* sums) {
  const std::size_t blocks = (plan.checks + kCoset - 1) / kCoset;
  const auto* times = maps<L>(plan.field.times);
  const auto* twiddles = maps<L>(plan.fft.twiddle);
  const auto* weight = maps<L>(plan.fft.weight);
  const std::uint8_t* column = plan.column;
  const std::uint8_t* block_factor = plan.fft.block_factor;
  fill<L>(sums, blocks * kCoset, L::splat(0));
  for (std::size_t coset = 0; coset < 256 / kCoset; ++coset) {
    Bytes<L> a[kCoset];
    // Depth first, which keeps the fewest vectors alive.
    REEDBED_UNROLL for (std::size_t last = 0; last < kCoset; ++last) {
      const std::size_t slot = coset * kCoset + last;
      a[last] = L::apply(weight[slot], tile[column[slot]]);
      REEDBED_UNROLL for (std::size_t level = 0; level < 4; ++level) {
        const std::size_t half = std::size_t{1} << level;
        if ((last + 1) % (2 * half) != 0) break;
        const auto& twiddle = twiddles[(coset << (3 - level)) + (last >> (level + 1))];
        REEDBED_UNROLL for (std::size_t i = 0; i < half; ++i) {
          const std::size_t p = last + 1 - 2 * half + i;
          a[p] = a[p] ^ a[p + half];
          a[p + half] = a[p + half] ^ L::apply(twiddle, a[p]);
        }
      }
    }
    REEDBED_UNROLL for (std::size_t p = 0; p < kCoset; ++p) sums[p] = sums[p] ^ a[p];
    for (std::size_t block = 1; block < blocks; ++block) {
      const auto factor = times[block_factor[coset * 16 + block]];
      Bytes<L>* to = sums + block * kCoset;
      REEDBED_UNROLL for (std::size_t p = 0; p < kCoset; ++p) {
        to[p] = to[p] ^ L::apply(factor, a[p]);
      }
    }
  }
}

}  // namespace reedbed::kernel
