#pragma once

#include <array>
#include <cstdint>

namespace reedbed::detail {

// A GF(2)-linear map on bytes.
struct ByteMap {
  std::array<std::uint8_t, 8> images{1, 2, 4, 8, 16, 32, 64, 128};  // of each bit, lowest first

  // The map that agrees with `linear` on the bytes below `size`, and ignores the higher bits.
  template <class F>
  static ByteMap of(std::uint32_t size, F linear) {
    ByteMap map;
    for (unsigned bit = 0; bit < 8; ++bit) {
      map.images[bit] = 1U << bit < size ? static_cast<std::uint8_t>(linear(1U << bit)) : 0;
    }
    return map;
  }

  std::uint8_t operator()(std::uint32_t byte) const {
    std::uint8_t image = 0;
    for (unsigned bit = 0; bit < 8; ++bit) {
      if (byte >> bit & 1) image ^= images[bit];
    }
    return image;
  }

  // Of a map that is one-to-one on the bytes below `size`.
  [[nodiscard]] ByteMap inverse(std::uint32_t size) const {
    std::array<std::uint8_t, 256> source{};
    for (std::uint32_t byte = 0; byte < size; ++byte) {
      source[(*this)(byte)] = static_cast<std::uint8_t>(byte);
    }
    return of(size, [&](std::uint32_t bit) { return source[bit]; });
  }
};

}  // namespace reedbed::detail
