// Chien search: which slots are roots of each lane's locator.
#pragma once

#include "generic/fft.hpp"
#include "generic/flags.hpp"
#include "generic/matrix.hpp"

namespace reedbed::kernel {

// Flags the roots among the code's own positions. `lengths` is what each lane's degree would be
// without a root at infinity, and at most `degree`. `spare` holds kMaxChecks + 1 elements.
template <class S, class L = typename S::Lanes>
void find_roots(const CheckPlan& plan, const Element<S>* locator, std::size_t degree,
                Bytes<L> lengths, Bytes<L>* flags, Element<S>* spare) {
  const std::size_t size = degree + 1;
  const std::size_t groups = groups_of<L>(plan.slots);
  const std::uint8_t* present = plan.present;
  for (std::size_t i = 0; i < size; ++i) spare[i] = S::from_inner(plan.field, locator[i]);

  if (plan.fft.twiddle) {
    clear<S>(spare + size, (kCoset - size % kCoset) % kCoset);
    to_fft_basis<S>(plan, spare, size);
    for (std::size_t g = 0; g < groups; g += 2) {
      Element<S> values[kCoset];
      evaluate_coset<S>(plan, g / 2, spare, size, values);
      flags[g] = flag_zeros<S>(values) & L::splat(present[g]);
      flags[g + 1] = flag_zeros<S>(values + kGroup) & L::splat(present[g + 1]);
    }
  } else {
    for (std::size_t g = 0; g < groups; ++g) {
      Element<S> values[kGroup];
      multiply_block<S>(plan.field.times, plan.powers, g, spare, size, values);
      flags[g] = flag_zeros<S>(values) & L::splat(present[g]);
    }
  }

  if (plan.has_infinity) {
    Element<S> leading = locator[0];
    for (std::size_t i = 1; i < size; ++i) {
      leading = S::select(lengths == L::splat(i), locator[i], leading);
    }
    Bytes<L>& group = flags[plan.infinity_slot / kGroup];
    group = group | L::keep(S::zeros(leading), L::splat(1U << plan.infinity_slot % kGroup));
  }
}

}  // namespace reedbed::kernel
