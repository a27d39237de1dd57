#pragma once

#include "generic/lanes.hpp"

namespace reedbed::kernel {

// A linear map as GFNI's 8 x 8 bit matrix: byte 7 - i holds the inputs of output bit i.
template <class L>
struct GfniMaps {
  using Map = long long;
  static constexpr Map kIdentity = 0x0102040810204080;

  static Map pack(const std::uint8_t* images) {
    std::uint64_t matrix = 0;
    for (int in = 0; in < 8; ++in) {
      for (int out = 0; out < 8; ++out) {
        matrix |= static_cast<std::uint64_t>(images[in] >> out & 1) << (8 * (7 - out) + in);
      }
    }
    return static_cast<Map>(matrix);
  }

  // Clang 14 scales the displacement wrongly when it folds a broadcast into vgf2p8affineqb.
  template <class Register>
  REEDBED_INLINE static Register in_register(Register matrix) {
#ifdef __clang__
    asm("" : "+v"(matrix));
#endif
    return matrix;
  }
};

}  // namespace reedbed::kernel
