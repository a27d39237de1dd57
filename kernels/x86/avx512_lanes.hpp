#pragma once

#include <immintrin.h>

#include "generic/words.hpp"
#include "generic/xsimd_lanes.hpp"

namespace reedbed::kernel {

template <class L>
struct Avx512Lanes : XsimdLanes<L, xsimd::avx512bw> {
  using typename XsimdLanes<L, xsimd::avx512bw>::Bytes;
  using typename XsimdLanes<L, xsimd::avx512bw>::Mask;

  REEDBED_INLINE static std::uint64_t bits(Mask mask) { return mask.data; }
  REEDBED_INLINE static Bytes keep(Mask mask, Bytes v) {
    return _mm512_maskz_mov_epi8(mask.data, v);
  }
  REEDBED_INLINE static Bytes high_nibbles(Bytes v) {
    return Bytes(_mm512_srli_epi16(v, 4)) & L::splat(15);
  }
  REEDBED_INLINE static Bytes lookup16(const std::uint8_t* table, Bytes index) {
    return _mm512_shuffle_epi8(_mm512_broadcast_i32x4(load_row(table)), index);
  }
  REEDBED_INLINE static Bytes load_rows(const std::uint8_t* from, std::size_t stride) {
    __m512i v = _mm512_castsi128_si512(load_row(from));
    v = _mm512_inserti32x4(v, load_row(from + stride), 1);
    v = _mm512_inserti32x4(v, load_row(from + 2 * stride), 2);
    return _mm512_inserti32x4(v, load_row(from + 3 * stride), 3);
  }
  REEDBED_INLINE static void store_rows(std::uint8_t* to, std::size_t stride, Bytes v) {
    store_row(to, _mm512_castsi512_si128(v));
    store_row(to + stride, _mm512_extracti32x4_epi32(v, 1));
    store_row(to + 2 * stride, _mm512_extracti32x4_epi32(v, 2));
    store_row(to + 3 * stride, _mm512_extracti32x4_epi32(v, 3));
  }
  REEDBED_INLINE static Bytes zip_low(Bytes a, Bytes b) { return _mm512_unpacklo_epi8(a, b); }
  REEDBED_INLINE static Bytes zip_high(Bytes a, Bytes b) { return _mm512_unpackhi_epi8(a, b); }
  REEDBED_INLINE static Bytes even_bytes(Bytes a, Bytes b) {
    const __m512i low = _mm512_set1_epi16(0xff);
    return _mm512_packus_epi16(_mm512_and_si512(a, low), _mm512_and_si512(b, low));
  }
  REEDBED_INLINE static Bytes odd_bytes(Bytes a, Bytes b) {
    return _mm512_packus_epi16(_mm512_srli_epi16(a, 8), _mm512_srli_epi16(b, 8));
  }
  REEDBED_INLINE static Bytes load_first(const std::uint8_t* from, std::size_t count) {
    return _mm512_maskz_loadu_epi8(_bzhi_u64(~0ULL, static_cast<unsigned>(count)), from);
  }
  REEDBED_INLINE static void store_first(std::uint8_t* to, std::size_t count, Bytes v) {
    _mm512_mask_storeu_epi8(to, _bzhi_u64(~0ULL, static_cast<unsigned>(count)), v);
  }
  REEDBED_INLINE static void stream(std::uint8_t* to, Bytes v) {
    _mm512_stream_si512(reinterpret_cast<__m512i*>(to), v);
  }
  REEDBED_INLINE static void finish_streaming() { _mm_sfence(); }

  using Shorts = Words<std::uint16_t, 64>;
  using Longs = Words<std::uint64_t, 64>;
  REEDBED_INLINE static Shorts high_product(Shorts a, Shorts b) {
    return Shorts(_mm512_mulhi_epu16(__m512i(a), __m512i(b)));
  }
  REEDBED_INLINE static Longs long_product(Longs a, Longs b) {
    return Longs(_mm512_mul_epu32(__m512i(a), __m512i(b)));
  }
  REEDBED_INLINE static Longs carryless(Longs a, Longs b) {
    return Longs(_mm512_unpacklo_epi64(_mm512_clmulepi64_epi128(__m512i(a), __m512i(b), 0),
                                       _mm512_clmulepi64_epi128(__m512i(a), __m512i(b), 0x11)));
  }

 private:
  REEDBED_INLINE static __m128i load_row(const std::uint8_t* from) {
    return _mm_loadu_si128(reinterpret_cast<const __m128i*>(from));
  }
  REEDBED_INLINE static void store_row(std::uint8_t* to, __m128i v) {
    _mm_storeu_si128(reinterpret_cast<__m128i*>(to), v);
  }
};

}  // namespace reedbed::kernel
