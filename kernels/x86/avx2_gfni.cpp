#include "generic/make_kernel.hpp"
#include "x86/avx2_lanes.hpp"
#include "x86/gfni.hpp"

namespace reedbed::kernel {
namespace {

struct Lanes : Avx2Lanes<Lanes>, GfniMaps<Lanes> {
  using Arithmetic = NativeArithmetic<Lanes>;
  using PlaneProduct = ResidueProduct<Lanes>;

  static Bytes apply(Map map, Bytes v) {
    return _mm256_gf2p8affine_epi64_epi8(v, in_register(_mm256_set1_epi64x(map)), 0);
  }
  static Bytes multiply(Bytes a, Bytes b) { return _mm256_gf2p8mul_epi8(a, b); }
  static Bytes invert(Bytes v) {
    return _mm256_gf2p8affineinv_epi64_epi8(v, in_register(_mm256_set1_epi64x(kIdentity)), 0);
  }
};

}  // namespace

constinit const Kernel kAvx2Gfni = KernelOf<Lanes>::make();

}  // namespace reedbed::kernel
