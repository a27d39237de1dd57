// Chien search: which slots are roots of each lane's locator.
#pragma once

#include "generic/fft.hpp"
#include "generic/flags.hpp"
#include "generic/matrix.hpp"

namespace reedbed::kernel {

// Flags the roots among the code's own positions. `lengths` is what each lane's degree would be
// without a root at infinity, and at most `degree`. `spare` holds 256 vectors.
template <class L>
void find_roots(const CheckPlan& plan, const Bytes<L>* locator, std::size_t degree,
                Bytes<L> lengths, Bytes<L>* flags, Bytes<L>* spare) {
  const std::size_t size = degree + 1;
  const std::uint8_t* present = plan.present;
  const auto from_inner = *maps<L>(plan.field.from_inner);
  for (std::size_t i = 0; i < size; ++i) spare[i] = L::apply(from_inner, locator[i]);

  if (plan.fft.twiddle) {
    fill<L>(spare + size, (kCoset - size % kCoset) % kCoset, L::splat(0));
    to_fft_basis<L>(spare, size);
    for (std::size_t coset = 0; coset < 256 / kCoset; ++coset) {
      Bytes<L> values[kCoset];
      evaluate_coset<L>(plan, coset, spare, size, values);
      flags[2 * coset] = flag_zeros<L>(values) & L::splat(present[2 * coset]);
      flags[2 * coset + 1] = flag_zeros<L>(values + kGroup) & L::splat(present[2 * coset + 1]);
    }
  } else {
    for (std::size_t g = 0; g < groups_of<L>(plan.slots); ++g) {
      Bytes<L> values[kGroup];
      multiply_block<L>(maps<L>(plan.field.times), plan.powers, g, spare, size, values);
      flags[g] = flag_zeros<L>(values) & L::splat(present[g]);
    }
  }

  if (plan.has_infinity) {
    Bytes<L> leading = locator[0];
    for (std::size_t i = 1; i < size; ++i) {
      leading = L::select(lengths == L::splat(i), locator[i], leading);
    }
    Bytes<L>& group = flags[plan.infinity_slot / kGroup];
    group = group | L::keep(is_zero<L>(leading), L::splat(1U << plan.infinity_slot % kGroup));
  }
}

}  // namespace reedbed::kernel
