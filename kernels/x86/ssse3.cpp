#include <immintrin.h>

#include "generic/make_kernel.hpp"
#include "generic/xsimd_lanes.hpp"

namespace reedbed::kernel {
namespace {

struct Lanes : XsimdLanes<Lanes, xsimd::ssse3>, NibbleMaps<Lanes> {
  using Arithmetic = TowerArithmetic<Lanes>;
  using PlaneProduct = SerialProduct<Lanes>;

  static std::uint64_t bits(Mask mask) { return static_cast<unsigned>(_mm_movemask_epi8(mask)); }
  static Bytes high_nibbles(Bytes v) { return Bytes(_mm_srli_epi16(v, 4)) & splat(15); }
  static Bytes lookup16(const std::uint8_t* table, Bytes index) {
    return _mm_shuffle_epi8(load(table), index);
  }
  static Bytes load_rows(const std::uint8_t* from, std::size_t) { return load(from); }
  static void store_rows(std::uint8_t* to, std::size_t, Bytes v) { store(to, v); }
  static Bytes zip_low(Bytes a, Bytes b) { return _mm_unpacklo_epi8(a, b); }
  static Bytes zip_high(Bytes a, Bytes b) { return _mm_unpackhi_epi8(a, b); }
  static Bytes even_bytes(Bytes a, Bytes b) {
    return _mm_packus_epi16(_mm_and_si128(a, _mm_set1_epi16(0xff)),
                            _mm_and_si128(b, _mm_set1_epi16(0xff)));
  }
  static Bytes odd_bytes(Bytes a, Bytes b) {
    return _mm_packus_epi16(_mm_srli_epi16(a, 8), _mm_srli_epi16(b, 8));
  }

  using Shorts = Words<std::uint16_t, 16>;
  using Longs = Words<std::uint64_t, 16>;
  static Shorts high_product(Shorts a, Shorts b) {
    return Shorts(_mm_mulhi_epu16(__m128i(a), __m128i(b)));
  }
  static Longs long_product(Longs a, Longs b) {
    return Longs(_mm_mul_epu32(__m128i(a), __m128i(b)));
  }
  static Longs carryless(Longs a, Longs b) {
    return Longs(_mm_unpacklo_epi64(_mm_clmulepi64_si128(__m128i(a), __m128i(b), 0),
                                    _mm_clmulepi64_si128(__m128i(a), __m128i(b), 0x11)));
  }
};

}  // namespace

constinit const Kernel kSsse3 = KernelOf<Lanes>::make();

}  // namespace reedbed::kernel
