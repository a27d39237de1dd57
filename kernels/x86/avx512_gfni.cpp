#include "generic/make_kernel.hpp"
#include "x86/avx512_lanes.hpp"
#include "x86/gfni.hpp"

namespace reedbed::kernel {
namespace {

struct Lanes : Avx512Lanes<Lanes>, GfniMaps<Lanes> {
  using Arithmetic = NativeArithmetic<Lanes>;
  using PlaneProduct = ResidueProduct<Lanes>;

  static Bytes apply(Map map, Bytes v) {
    return _mm512_gf2p8affine_epi64_epi8(v, in_register(_mm512_set1_epi64(map)), 0);
  }
  static Bytes multiply(Bytes a, Bytes b) { return _mm512_gf2p8mul_epi8(a, b); }
  static Bytes invert(Bytes v) {
    return _mm512_gf2p8affineinv_epi64_epi8(v, in_register(_mm512_set1_epi64(kIdentity)), 0);
  }
  static Bytes lookup256(const std::uint8_t* table, Bytes index) {
    const __m512i low = _mm512_permutex2var_epi8(load(table), index, load(table + 64));
    const __m512i high = _mm512_permutex2var_epi8(load(table + 128), index, load(table + 192));
    return _mm512_mask_blend_epi8(_mm512_movepi8_mask(index), low, high);
  }
};

}  // namespace

constinit const Kernel kAvx512Gfni = KernelOf<Lanes>::make();

}  // namespace reedbed::kernel
