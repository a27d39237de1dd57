#include <arm_neon.h>

#include "generic/make_kernel.hpp"
#include "generic/xsimd_lanes.hpp"

namespace reedbed::kernel {
namespace {

struct Lanes : XsimdLanes<Lanes, xsimd::neon64>, NibbleMaps<Lanes> {
  using Arithmetic = NativeArithmetic<Lanes>;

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

  // PMULL's 15-bit products, whose high bytes are then reduced modulo 0x11b by two tables.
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
    const poly8x16_t x = vreinterpretq_p8_u8(a);
    const poly8x16_t y = vreinterpretq_p8_u8(b);
    const uint8x16_t first = vreinterpretq_u8_p16(vmull_p8(vget_low_p8(x), vget_low_p8(y)));
    const uint8x16_t second = vreinterpretq_u8_p16(vmull_high_p8(x, y));
    return Bytes(vuzp1q_u8(first, second)) ^ apply(kReduce, Bytes(vuzp2q_u8(first, second)));
  }
};

}  // namespace

constinit const Kernel kNeon = KernelOf<Lanes>::make();

}  // namespace reedbed::kernel
