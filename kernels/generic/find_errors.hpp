// From a tile's syndromes to each lane's errors.
#pragma once

#include "generic/chien.hpp"
#include "generic/flags.hpp"
#include "generic/forney.hpp"
#include "generic/key_equation.hpp"
#include "generic/syndromes.hpp"

namespace reedbed::kernel {

inline constexpr std::size_t kMaxGroups = kMaxLength / kGroup;

// All that decoding needs to know of a tile's words.
template <class L>
struct Evidence {
  Bytes<L> sums[kMaxLength + 1];
  Bytes<L> erased[kMaxGroups];  // flags by column
};

// Lane l's corrections are the first listed[l] of the columns and values.
template <class L>
struct Errors {
  Bytes<L> columns[kMaxLength + 1];
  Bytes<L> values[kMaxLength + 1];
  Bytes<L> listed;
  Bytes<L> nonzero;  // fewer than `listed` where an erased symbol was right
  std::uint64_t decoded;
};

template <class L, class A>
class ErrorFinder {
 public:
  struct Scratch {
    typename KeyEquation<L, A>::Rows rows;
    Bytes<L> roots[kMaxGroups];
    Bytes<L> links[kMaxGroups];
  };

  ErrorFinder(const CheckPlan& plan, const DecodeJob& job, Scratch& scratch)
      : plan_(plan),
        arithmetic_(plan.field),
        scratch_(scratch),
        radius_(job.radius),
        erasure_groups_(job.erased ? groups_of<L>(plan.length) : 0) {}

  // Decodes the lanes of `live`, and uses up the evidence.
  void run(Evidence<L>& evidence, Mask<L> live, Errors<L>& errors) {
    const std::size_t checks = plan_.checks;
    const auto [flagged, too_many] = count_flags<L>(evidence.erased, erasure_groups_, checks);
    live = live & ~too_many;
    const Bytes<L> erasures = L::keep(live, flagged);

    Bytes<L>* syndromes = evidence.sums;
    finish_syndromes<L>(plan_, syndromes);
    const auto to_inner = *maps<L>(plan_.field.to_inner);
    for (std::size_t i = 0; i < checks; ++i) {
      syndromes[i] = L::keep(live, L::apply(to_inner, syndromes[i]));
    }

    const Bytes<L> wrong = solve_key_equation(syndromes, evidence.erased, erasures);
    live = live & at_most<L>(wrong, L::splat(radius_)) &
           at_most<L>(wrong, L::saturating_sub(L::splat(checks) - erasures, wrong));
    const Bytes<L> lengths = L::keep(live, erasures + wrong);
    const std::size_t degree = largest_lane<L>(lengths);

    // A locator explains the syndromes by errors in the word only if it has as many distinct roots
    // among the word's positions as its length.
    find_roots<L>(plan_, scratch_.rows.locator, degree, lengths, scratch_.roots, errors.values);
    const auto found = count_flags<L>(scratch_.roots, groups_of<L>(plan_.slots), degree);
    live = live & ~found.too_many & (found.count == lengths);

    errors.decoded = L::bits(live);
    errors.listed = L::keep(live, lengths);
    list_errors(syndromes, largest_lane<L>(errors.listed), errors);
  }

 private:
  Bytes<L> solve_key_equation(const Bytes<L>* syndromes, const Bytes<L>* erased,
                              Bytes<L> erasures) {
    const std::size_t most = largest_lane<L>(erasures);
    KeyEquation<L, A> equation(arithmetic_, scratch_.rows, syndromes, plan_.checks, most);
    FlagCursor<L> columns(erased, erasure_groups_, scratch_.links);
    for (std::size_t i = 0; i < most; ++i) {
      const Bytes<L> reciprocal = lookup<L>(plan_.reciprocal, plan_.length, columns.next_byte());
      equation.add_erasure(i, L::keep(at_most<L>(L::splat(i + 1), erasures), reciprocal));
    }
    return equation.solve(erasures);
  }

  void list_errors(const Bytes<L>* syndromes, std::size_t degree, Errors<L>& errors) {
    const A arithmetic = arithmetic_;
    const std::size_t slots = plan_.slots;
    const Bytes<L>* locator = scratch_.rows.locator;
    Bytes<L>* evaluator = scratch_.rows.remainder;
    compute_evaluator<L>(arithmetic, syndromes, locator, degree, evaluator);

    Bytes<L>* slot = errors.columns;
    FlagCursor<L> roots(scratch_.roots, groups_of<L>(slots), scratch_.links);
    for (std::size_t i = 0; i < degree; ++i) slot[i] = roots.next_byte();
    for (std::size_t i = 0; i < degree; ++i) {
      const Bytes<L> root = lookup<L>(plan_.locator, slots, slot[i]);
      errors.values[i] = L::keep(at_most<L>(L::splat(i + 1), errors.listed),
                                 weighted_error<L>(arithmetic, evaluator, locator, degree, root));
    }
    if (plan_.has_infinity && degree != 0) add_infinity(syndromes, slot, degree, errors);

    const auto from_inner = *maps<L>(plan_.field.from_inner);
    Bytes<L> nonzero = L::splat(0);
    for (std::size_t i = 0; i < degree; ++i) {
      const auto unweight = arithmetic.factor(lookup<L>(plan_.unweight, slots, slot[i]));
      errors.values[i] = L::apply(from_inner, arithmetic.times(unweight, errors.values[i]));
      nonzero = nonzero + L::min(errors.values[i], L::splat(1));
      if (plan_.fft.twiddle) errors.columns[i] = lookup<L>(plan_.column, slots, slot[i]);
    }
    errors.nonzero = nonzero;
  }

  // The weighted error at infinity is what the others leave of the last syndrome.
  void add_infinity(const Bytes<L>* syndromes, const Bytes<L>* slot, std::size_t degree,
                    Errors<L>& errors) const {
    Bytes<L> rest = syndromes[plan_.checks - 1];
    for (std::size_t i = 0; i < degree; ++i) {
      const auto power = arithmetic_.factor(lookup<L>(plan_.top_power, plan_.slots, slot[i]));
      rest = rest ^ arithmetic_.times(power, errors.values[i]);
    }
    for (std::size_t i = 0; i < degree; ++i) {
      const Mask<L> here =
          (slot[i] == L::splat(plan_.infinity_slot)) & at_most<L>(L::splat(i + 1), errors.listed);
      errors.values[i] = L::select(here, rest, errors.values[i]);
    }
  }

  const CheckPlan& plan_;
  A arithmetic_;
  Scratch& scratch_;
  std::size_t radius_;
  std::size_t erasure_groups_;
};

}  // namespace reedbed::kernel
