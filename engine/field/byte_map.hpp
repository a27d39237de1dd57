#pragma once

#include <array>
#include <cstdint>

namespace reedbed::detail {

// A GF(2)-linear map on bytes. By default, the identity.
struct ByteMap {
  std::array<std::uint8_t, 8> images{1, 2, 4, 8, 16, 32, 64, 128};  // of each bit, lowest first

  std::uint8_t operator()(std::uint32_t byte) const {
    std::uint8_t image = 0;
    for (unsigned bit = 0; bit < 8; ++bit) {
      if (byte >> bit & 1) image ^= images[bit];
    }
    return image;
  }

  // Of a map that permutes the values of so many bits.
  [[nodiscard]] ByteMap inverse(unsigned bits) const {
    std::array<std::uint8_t, 256> source{};
    for (std::uint32_t byte = 0; byte < 1U << bits; ++byte)
      source[(*this)(byte)] = static_cast<std::uint8_t>(byte);
    ByteMap result;
    for (unsigned bit = 0; bit < 8; ++bit) result.images[bit] = source[1U << bit];
    return result;
  }
};

}  // namespace reedbed::detail
