#pragma once

#include <xsimd/xsimd.hpp>

#include "generic/lanes.hpp"

namespace reedbed::kernel {

// The part of a lanes type that xsimd supplies. Masks are combined with &, | and ~ only: xsimd 8
// gets ^ and andnot wrong on some instruction sets.
template <class L, class Arch>
struct XsimdLanes {
  using Bytes = xsimd::batch<std::uint8_t, Arch>;
  using Mask = xsimd::batch_bool<std::uint8_t, Arch>;
  static constexpr std::size_t width = Bytes::size;

  REEDBED_INLINE static Bytes splat(std::size_t v) { return Bytes(static_cast<std::uint8_t>(v)); }
  REEDBED_INLINE static Bytes load(const std::uint8_t* from) { return Bytes::load_unaligned(from); }
  REEDBED_INLINE static void store(std::uint8_t* to, Bytes v) { v.store_unaligned(to); }
  REEDBED_INLINE static Bytes min(Bytes a, Bytes b) { return xsimd::min(a, b); }
  REEDBED_INLINE static Bytes saturating_add(Bytes a, Bytes b) { return xsimd::sadd(a, b); }
  REEDBED_INLINE static Bytes saturating_sub(Bytes a, Bytes b) { return xsimd::ssub(a, b); }
  REEDBED_INLINE static Bytes select(Mask mask, Bytes yes, Bytes no) {
    return xsimd::select(mask, yes, no);
  }
  // v in the lanes of the mask, and 0 in the others.
  REEDBED_INLINE static Bytes keep(Mask mask, Bytes v) { return Bytes(mask.data) & v; }
};

}  // namespace reedbed::kernel
