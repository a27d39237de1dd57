#pragma once

#include "generic/fft.hpp"
#include "generic/matrix.hpp"

namespace reedbed::kernel {

// Sums that are all zero exactly when the syndromes are. A clean word needs no more.
// `sums` has room for plan.checks rounded up to kCoset.
template <class L>
void compute_check_sums(const CheckPlan& plan, const Bytes<L>* tile, Bytes<L>* sums) {
  if (!plan.fft.twiddle) return multiply<L>(plan.field.times, plan.check_matrix, tile, sums);
  fft_sums<L>(plan, tile, sums);
  if (plan.has_infinity) {
    const auto& weight = maps<L>(plan.field.times)[plan.infinity_weight];
    Bytes<L>& last = sums[plan.checks - 1];
    last = last ^ L::apply(weight, tile[plan.column[plan.infinity_slot]]);
  }
}

// From those sums to the syndromes S_i = sum_j w_j c_j Z_j^i.
template <class L>
void finish_syndromes(const CheckPlan& plan, Bytes<L>* sums) {
  if (plan.fft.twiddle) to_power_sums<L>(sums, plan.checks);
}

}  // namespace reedbed::kernel
