// Sugiyama's key equation by Euclid's algorithm on x^r and the syndrome polynomial, one quotient
// term to a step (Bernstein and Yang's division steps), so that every lane does the same work.
#pragma once

#include "generic/symbols.hpp"

namespace reedbed::kernel {

template <class A>
class KeyEquation {
  using L = typename A::Lanes;

 public:
  // Remainders are stored from their highest term down, and cofactors to match, which makes the
  // locator the product of (1 - x / Z) over the damaged positions, lowest term first.
  // The odd sizes keep the rows from sharing cache sets.
  struct Rows {
    Element<A> remainder[kMaxChecks + 4];
    Element<A> divisor[kMaxChecks + 6];
    Element<A> locator[kMaxChecks + 8];
    Element<A> divisor_cofactor[2 * kMaxChecks + 11];  // slides down by one place in each step
  };

  // `most_erasures` is at most `checks`.
  KeyEquation(const A& arithmetic, Rows& rows, const Element<A>* syndromes, std::size_t checks,
              std::size_t most_erasures)
      : arithmetic_(arithmetic),
        rows_(rows),
        checks_(checks),
        most_erasures_(most_erasures),
        capacity_((checks + most_erasures) / 2) {
    for (std::size_t i = 0; i < checks; ++i) rows.remainder[i] = syndromes[checks - 1 - i];
    clear<A>(rows.divisor, checks);
    clear<A>(rows.locator, capacity_ + 1);
    clear<A>(rows.divisor_cofactor, checks + capacity_ + 1);
    rows.locator[0] = A::splat(1);
  }

  // Takes in erasure number `index` of each lane, as 1 / Z. That is 0 for a lane with fewer.
  REEDBED_INLINE void add_erasure(std::size_t index, const Element<A>& reciprocal) {
    const A arithmetic = arithmetic_;
    const auto factor = arithmetic.factor(reciprocal);
    const auto times_linear = [&](Element<A>* row, std::size_t size) {
      for (std::size_t i = size - 1; i > 0; --i) {
        row[i] = row[i] ^ arithmetic.times(factor, row[i - 1]);
      }
    };
    times_linear(rows_.locator, index + 2);
    times_linear(rows_.remainder, checks_);
  }

  // Returns how many errors the locator stands for beside the erasures. The locator is whole only
  // in lanes where twice that number plus the erasures is at most `checks`.
  Bytes<L> solve(Bytes<L> erasures) {
    const A arithmetic = arithmetic_;
    const Bytes<L> one = L::splat(1);
    Bytes<L> errors = L::splat(0);
    Bytes<L> slack = L::splat(0);    // the steps that the lane has taken, less `errors`
    Element<A> pivot = A::splat(1);  // the divisor's leading term
    for (std::size_t step = 0; step < checks_; ++step) {
      // Each erasure has used up one of the first steps.
      const Mask<L> active = at_most<L>(erasures, L::splat(step));
      if (!any<L>(active)) continue;
      const Element<A> lead = A::keep(active, rows_.remainder[step]);
      const Mask<L> nonzero = ~A::zeros(lead);
      if (!any<L>(nonzero) && !any<L>(~all_zero<A>(rows_.remainder + step, checks_ - step))) break;

      const auto quotient = arithmetic.factor(arithmetic.times(arithmetic.reciprocal(pivot), lead));
      const Mask<L> swap = nonzero & at_most<L>(errors, slack);
      const Bytes<L> grown = slack + L::keep(active, one);
      slack = L::select(swap, errors, grown);
      errors = L::select(swap, grown, errors);
      pivot = A::select(swap, lead, pivot);

      const auto reduce = [&](Element<A>* row, Element<A>* divisor, std::size_t size) {
        _Pragma("GCC unroll 2") for (std::size_t i = 0; i < size; ++i) {
          const Element<A> mine = row[i];
          const Element<A> other = divisor[i];
          row[i] = mine ^ arithmetic.times(quotient, other);
          divisor[i] = A::select(swap, mine, other);
        }
      };
      reduce(rows_.remainder + step + 1, rows_.divisor, checks_ - step - 1);
      Element<A>* cofactor = rows_.divisor_cofactor + (checks_ - step);
      cofactor[0] = A::keep(swap, A::splat(1));
      reduce(rows_.locator + 1, cofactor + 1, degree_bound(step, erasures + errors));
    }
    return errors;
  }

 private:
  // No term that this step changes has a degree above the lane's new length. Lengths nearly always
  // grow at half the pace of the steps, and guessing so keeps the loop's branches predictable.
  [[nodiscard]] REEDBED_INLINE std::size_t degree_bound(std::size_t step, Bytes<L> lengths) const {
    const std::size_t certain = smaller<L>(step, capacity_);
    const std::size_t usual = smaller<L>((step + most_erasures_) / 2 + 2, certain);
    if (usual == certain) return certain;
    if (__builtin_expect(any<L>(~at_most<L>(lengths, L::splat(usual))), 0)) {
      asm volatile("");  // a branch, so that the next loop need not wait for the lengths
      return certain;
    }
    return usual;
  }

  A arithmetic_;
  Rows& rows_;
  std::size_t checks_;
  std::size_t most_erasures_;
  std::size_t capacity_;  // the longest locator of a decodable lane
};

}  // namespace reedbed::kernel
