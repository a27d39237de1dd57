#include <immintrin.h>

#include "generic/make_kernel.hpp"
#include "generic/xsimd_lanes.hpp"

namespace reedbed::kernel {
namespace {

struct Lanes : XsimdLanes<Lanes, xsimd::ssse3>, NibbleMaps<Lanes> {
  using Arithmetic = TowerArithmetic<Lanes>;

  static std::uint64_t bits(Mask mask) { return static_cast<unsigned>(_mm_movemask_epi8(mask)); }
  static Bytes high_nibbles(Bytes v) { return Bytes(_mm_srli_epi16(v, 4)) & splat(15); }
  static Bytes lookup16(const std::uint8_t* table, Bytes index) {
    return _mm_shuffle_epi8(load(table), index);
  }
  static Bytes load_rows(const std::uint8_t* from, std::size_t) { return load(from); }
  static void store_rows(std::uint8_t* to, std::size_t, Bytes v) { store(to, v); }
  static Bytes zip_low(Bytes a, Bytes b) { return _mm_unpacklo_epi8(a, b); }
  static Bytes zip_high(Bytes a, Bytes b) { return _mm_unpackhi_epi8(a, b); }
};

}  // namespace

constinit const Kernel kSsse3 = KernelOf<Lanes>::make();

}  // namespace reedbed::kernel
