#include "generic/make_kernel.hpp"
#include "x86/avx2_lanes.hpp"

namespace reedbed::kernel {
namespace {

struct Lanes : Avx2Lanes<Lanes>, NibbleMaps<Lanes> {
  using Arithmetic = TowerArithmetic<Lanes>;
  using PlaneProduct = SerialProduct<Lanes>;
};

}  // namespace

constinit const Kernel kAvx2 = KernelOf<Lanes>::make();

}  // namespace reedbed::kernel
