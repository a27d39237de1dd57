#pragma once

#include <immintrin.h>

#include "generic/words.hpp"
#include "generic/xsimd_lanes.hpp"

namespace reedbed::kernel {

template <class L>
struct Avx2Lanes : XsimdLanes<L, xsimd::avx2> {
  using typename XsimdLanes<L, xsimd::avx2>::Bytes;
  using typename XsimdLanes<L, xsimd::avx2>::Mask;

  REEDBED_INLINE static std::uint64_t bits(Mask mask) {
    return static_cast<unsigned>(_mm256_movemask_epi8(mask));
  }
  REEDBED_INLINE static Bytes high_nibbles(Bytes v) {
    return Bytes(_mm256_srli_epi16(v, 4)) & L::splat(15);
  }
  REEDBED_INLINE static Bytes lookup16(const std::uint8_t* table, Bytes index) {
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128(row(table))), index);
  }
  REEDBED_INLINE static Bytes load_rows(const std::uint8_t* from, std::size_t stride) {
    return _mm256_loadu2_m128i(row(from + stride), row(from));
  }
  REEDBED_INLINE static void store_rows(std::uint8_t* to, std::size_t stride, Bytes v) {
    _mm256_storeu2_m128i(reinterpret_cast<__m128i*>(to + stride), reinterpret_cast<__m128i*>(to),
                         v);
  }
  REEDBED_INLINE static Bytes zip_low(Bytes a, Bytes b) { return _mm256_unpacklo_epi8(a, b); }
  REEDBED_INLINE static Bytes zip_high(Bytes a, Bytes b) { return _mm256_unpackhi_epi8(a, b); }
  REEDBED_INLINE static Bytes even_bytes(Bytes a, Bytes b) {
    const __m256i low = _mm256_set1_epi16(0xff);
    return _mm256_packus_epi16(_mm256_and_si256(a, low), _mm256_and_si256(b, low));
  }
  REEDBED_INLINE static Bytes odd_bytes(Bytes a, Bytes b) {
    return _mm256_packus_epi16(_mm256_srli_epi16(a, 8), _mm256_srli_epi16(b, 8));
  }
  REEDBED_INLINE static void stream(std::uint8_t* to, Bytes v) {
    _mm256_stream_si256(reinterpret_cast<__m256i*>(to), v);
  }
  REEDBED_INLINE static void finish_streaming() { _mm_sfence(); }

  using Shorts = Words<std::uint16_t, 32>;
  using Longs = Words<std::uint64_t, 32>;
  REEDBED_INLINE static Shorts high_product(Shorts a, Shorts b) {
    return Shorts(_mm256_mulhi_epu16(__m256i(a), __m256i(b)));
  }
  REEDBED_INLINE static Longs long_product(Longs a, Longs b) {
    return Longs(_mm256_mul_epu32(__m256i(a), __m256i(b)));
  }
  REEDBED_INLINE static Longs carryless(Longs a, Longs b) {
    return Longs(_mm256_unpacklo_epi64(_mm256_clmulepi64_epi128(__m256i(a), __m256i(b), 0),
                                       _mm256_clmulepi64_epi128(__m256i(a), __m256i(b), 0x11)));
  }

 private:
  REEDBED_INLINE static const __m128i* row(const std::uint8_t* at) {
    return reinterpret_cast<const __m128i*>(at);
  }
};

}  // namespace reedbed::kernel
