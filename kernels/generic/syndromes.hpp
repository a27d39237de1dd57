#pragma once

#include "generic/fft.hpp"
#include "generic/matrix.hpp"

namespace reedbed::kernel {

// Sums that are all zero exactly when the syndromes are. A clean word needs no more.
// `sums` has room for plan.checks rounded up to kCoset.
template <class S>
void compute_check_sums(const CheckPlan& plan, const Element<S>* tile, Element<S>* sums) {
  if (!plan.fft.twiddle) return multiply<S>(plan.field.times, plan.check_matrix, tile, sums);
  fft_sums<S>(plan, tile, sums);
  if (plan.has_infinity) {
    const auto& weight = maps<S>(plan.field.times)[plan.infinity_constant];
    Element<S>& last = sums[plan.checks - 1];
    last = last ^ S::apply(weight, tile[symbols<S>(plan.column)[plan.infinity_slot]]);
  }
}

// From those sums to the syndromes S_i = sum_j w_j c_j Z_j^i.
template <class S>
void finish_syndromes(const CheckPlan& plan, Element<S>* sums) {
  if (plan.fft.twiddle) to_power_sums<S>(plan, sums, plan.checks);
}

}  // namespace reedbed::kernel
