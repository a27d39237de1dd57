// A set of positions for each lane, as flags: bit b of vector g stands for position 8 g + b.
#pragma once

#include "generic/symbols.hpp"

namespace reedbed::kernel {

// A bit for each of the kGroup vectors, set where that vector is zero.
template <class S, class L = typename S::Lanes>
REEDBED_INLINE Bytes<L> flag_zeros(const Element<S>* values) {
  Bytes<L> flags = L::splat(0);
  REEDBED_UNROLL for (std::size_t i = 0; i < kGroup; ++i) {
    flags = flags | L::keep(S::zeros(values[i]), L::splat(std::size_t{1} << i));
  }
  return flags;
}

template <class L>
struct FlagCount {
  Bytes<L> count;  // meaningless where there are too many
  Mask<L> too_many;
};

template <class L>
FlagCount<L> count_flags(const Bytes<L>* flags, std::size_t groups, std::size_t limit) {
  static constexpr std::uint8_t kBitsSet[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
  // Counting down, since 256 flags would overflow a byte.
  Bytes<L> room = L::splat(limit);
  Bytes<L> excess = L::splat(0);
  for (std::size_t g = 0; g < groups; ++g) {
    const Bytes<L> set = L::lookup16(kBitsSet, low_nibbles<L>(flags[g])) +
                         L::lookup16(kBitsSet, L::high_nibbles(flags[g]));
    excess = excess | L::saturating_sub(set, room);
    room = L::saturating_sub(room, set);
  }
  return {L::splat(limit) - room, ~is_zero<L>(excess)};
}

// Yields each lane's positions in rising order, one for every lane at a time. A lane that has
// run out yields arbitrary ones from the same groups.
template <class S>
class FlagCursor {
  using L = typename S::Lanes;

 public:
  // Both arrays have room for `groups` rounded up to 8.
  FlagCursor(const Bytes<L>* flags, std::size_t groups, Bytes<L>* links)
      : flags_(flags), links_(links), groups_(groups) {
    for (std::size_t g = groups; g-- > 0;) {
      links[g] = upcoming_;
      upcoming_ = L::select(is_zero<L>(flags[g]), upcoming_, L::splat(g));
    }
  }

  REEDBED_INLINE Element<S> next() {
    static constexpr std::uint8_t kLowBit[16] = {0, 0, 1, 0, 2, 0, 0, 0, 3};
    static constexpr std::uint8_t kHighBit[16] = {0, 4, 5, 0, 6, 0, 0, 0, 7};
    advance(is_zero<L>(left_));
    const Bytes<L> lowest = left_ & (L::splat(0) - left_);
    left_ = left_ ^ lowest;
    return S::position(group_, L::lookup16(kLowBit, low_nibbles<L>(lowest)) |
                                   L::lookup16(kHighBit, L::high_nibbles(lowest)));
  }

 private:
  // Moves the lanes of `spent` on to their next group with a flag.
  REEDBED_INLINE void advance(Mask<L> spent) {
    const Bytes<L> wanted = upcoming_;
    group_ = L::select(spent, wanted, group_);
    if constexpr (L::width == 1) {
      if (!any<L>(spent)) return;
      left_ = flags_[largest_lane<L>(wanted)];
      upcoming_ = links_[largest_lane<L>(wanted)];
    } else {
      const Mask<L> clear[3] = {is_zero<L>(wanted & L::splat(1)), is_zero<L>(wanted & L::splat(2)),
                                is_zero<L>(wanted & L::splat(4))};
      const Bytes<L> eight = wanted & L::splat(0xf8);
      for (std::size_t g = 0; g < groups_; g += 8) {
        const Mask<L> here = spent & (eight == L::splat(g));
        left_ = L::select(here, pick<3>(flags_ + g, clear), left_);
        upcoming_ = L::select(here, pick<3>(links_ + g, clear), upcoming_);
      }
    }
  }

  // For each lane, the one of 2^Bits vectors that its index names.
  template <int Bits>
  REEDBED_INLINE static Bytes<L> pick(const Bytes<L>* from, const Mask<L>* clear) {
    if constexpr (Bits == 0) {
      return *from;
    } else {
      return L::select(clear[Bits - 1], pick<Bits - 1>(from, clear),
                       pick<Bits - 1>(from + (1 << (Bits - 1)), clear));
    }
  }

  const Bytes<L>* flags_;
  const Bytes<L>* links_;  // [g]: the first group after g with a flag
  std::size_t groups_;
  Bytes<L> upcoming_ = L::splat(0);
  Bytes<L> group_ = L::splat(0);
  Bytes<L> left_ = L::splat(0);  // the flags of group_ that are still to come
};

}  // namespace reedbed::kernel
