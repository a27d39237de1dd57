#include <arm_neon.h>

#include "generic/make_kernel.hpp"
#include "generic/xsimd_lanes.hpp"

namespace reedbed::kernel {
namespace {

struct Lanes : XsimdLanes<Lanes, xsimd::neon64>, NibbleMaps<Lanes> {
  using Arithmetic = NativeArithmetic<Lanes>;
  using PlaneProduct = CarrylessProduct<Lanes>;

  static std::uint64_t bits(Mask mask) {
    static constexpr std::uint8_t kPlace[16] = {1, 2, 4, 8, 16, 32, 64, 128,
                                                1, 2, 4, 8, 16, 32, 64, 128};
    const uint8x16_t placed = vandq_u8(mask, vld1q_u8(kPlace));
    return vaddvq_u16(vreinterpretq_u16_u8(vzip1q_u8(placed, vextq_u8(placed, placed, 8))));
  }
  static Bytes high_nibbles(Bytes v) { return vshrq_n_u8(v, 4); }
  static Bytes lookup16(const std::uint8_t* table, Bytes index) {
    return vqtbl1q_u8(vld1q_u8(table), index);
  }
  static Bytes lookup256(const std::uint8_t* table, Bytes index) {
    uint8x16_t result = vqtbl4q_u8(vld1q_u8_x4(table), index);
    for (std::size_t at = 64; at < 256; at += 64) {
      result = vqtbx4q_u8(result, vld1q_u8_x4(table + at), index - splat(at));
    }
    return result;
  }
  static Bytes load_rows(const std::uint8_t* from, std::size_t) { return load(from); }
  static void store_rows(std::uint8_t* to, std::size_t, Bytes v) { store(to, v); }
  static Bytes zip_low(Bytes a, Bytes b) { return vzip1q_u8(a, b); }
  static Bytes zip_high(Bytes a, Bytes b) { return vzip2q_u8(a, b); }

  static Bytes even_bytes(Bytes a, Bytes b) { return vuzp1q_u8(a, b); }
  static Bytes odd_bytes(Bytes a, Bytes b) { return vuzp2q_u8(a, b); }

  using Shorts = Words<std::uint16_t, 16>;
  using Longs = Words<std::uint64_t, 16>;
  static Shorts high_product(Shorts a, Shorts b) {
    const uint32x4_t first = vmull_u16(vget_low_u16(uint16x8_t(a)), vget_low_u16(uint16x8_t(b)));
    const uint32x4_t second = vmull_high_u16(uint16x8_t(a), uint16x8_t(b));
    return Shorts(vuzp2q_u16(vreinterpretq_u16_u32(first), vreinterpretq_u16_u32(second)));
  }
  static Longs long_product(Longs a, Longs b) {
    return Longs(vmull_u32(vmovn_u64(uint64x2_t(a)), vmovn_u64(uint64x2_t(b))));
  }
  static Longs carryless(Longs a, Longs b) {
    const poly128_t first = vmull_p64(a[0], b[0]);
    const poly128_t second = vmull_high_p64(poly64x2_t(a), poly64x2_t(b));
    return Longs(vzip1q_u64(vreinterpretq_u64_p128(first), vreinterpretq_u64_p128(second)));
  }

  // PMULL's 15-bit products of bytes.
  template <class L = Lanes>
  static Element<PlaneSymbols<L>> long_multiply(Bytes a, Bytes b) {
    const poly8x16_t x = vreinterpretq_p8_u8(a);
    const poly8x16_t y = vreinterpretq_p8_u8(b);
    const Bytes first = vreinterpretq_u8_p16(vmull_p8(vget_low_p8(x), vget_low_p8(y)));
    const Bytes second = vreinterpretq_u8_p16(vmull_high_p8(x, y));
    return {even_bytes(first, second), odd_bytes(first, second)};
  }

  // The same, with the high bytes reduced modulo 0x11b by two tables.
  static Bytes multiply(Bytes a, Bytes b) {
    static constexpr Map kReduce = [] {
      Map map{};
      for (int nibble = 0; nibble < 16; ++nibble) {
        int v = nibble;
        for (int shift = 1; shift <= 12; ++shift) {
          v = v << 1 ^ (v & 0x80 ? 0x11b : 0);
          if (shift == 8) map.low[nibble] = static_cast<std::uint8_t>(v);
        }
        map.high[nibble] = static_cast<std::uint8_t>(v);
      }
      return map;
    }();
    const auto product = long_multiply(a, b);
    return product.low ^ apply(kReduce, product.high);
  }
};

}  // namespace

constinit const Kernel kNeon = KernelOf<Lanes>::make();

}  // namespace reedbed::kernel
