#include "generic/make_kernel.hpp"
#include "x86/avx512_lanes.hpp"

namespace reedbed::kernel {
namespace {

struct Lanes : Avx512Lanes<Lanes>, NibbleMaps<Lanes> {
  using Arithmetic = TowerArithmetic<Lanes>;
  using PlaneProduct = SerialProduct<Lanes>;
};

}  // namespace

constinit const Kernel kAvx512 = KernelOf<Lanes>::make();

}  // namespace reedbed::kernel
