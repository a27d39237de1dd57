#include "field/packed_maps.hpp"

#include <array>

namespace reedbed::detail {

void PackedMaps::push_back(unsigned in_bits, std::size_t out_bytes,
                           FunctionRef<Element(Element)> linear) {
  std::array<Element, 32> images{};
  for (unsigned bit = 0; bit < in_bits; ++bit) images[bit] = linear(Element{1} << bit);
  for (std::size_t out = 0; out < out_bytes; ++out) {
    for (unsigned first = 0; first < in_bits; first += 8) {
      std::array<std::uint8_t, 8> part{};
      for (unsigned bit = 0; bit < 8; ++bit)
        part[bit] = static_cast<std::uint8_t>(images[first + bit] >> 8 * out);
      const std::size_t end = words_.size();
      words_.resize(end + kernel_.map_bytes / sizeof(std::uint64_t));
      kernel_.pack_map(part.data(), reinterpret_cast<kernel::PackedMap*>(&words_[end]));
    }
  }
}

const kernel::PackedMap* PackedMaps::data() const {
  return words_.empty() ? nullptr : reinterpret_cast<const kernel::PackedMap*>(words_.data());
}

}  // namespace reedbed::detail
