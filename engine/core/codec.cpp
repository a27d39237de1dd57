#include "core/codec.hpp"

#include <cstring>

namespace reedbed::detail {

Batch Batch::part(const Shape& shape, std::size_t first, std::size_t size) const {
  const auto from = [](auto* array, std::size_t offset) {
    return array ? array + offset : nullptr;
  };
  const std::size_t symbols = first * shape.length;
  return {size,
          words + symbols * shape.symbol_bytes(),
          from(erased, symbols),
          from(corrected, first),
          from(changed, symbols),
          from(reliability, symbols),
          from(soft, symbols * shape.symbol_bits())};
}

void copy_messages(const Shape& shape, const std::uint8_t* words, std::uint8_t* messages,
                   std::size_t count) {
  const std::size_t column = shape.interleave * shape.symbol_bytes();
  const std::size_t message = shape.dimension * column;
  words += *shape.message_offset * column;
  for (std::size_t block = 0; block < count / shape.interleave; ++block) {
    std::memcpy(messages + block * message, words + block * shape.length * column, message);
  }
}

}  // namespace reedbed::detail
