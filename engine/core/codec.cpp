#include "core/codec.hpp"

#include <cstring>

namespace reedbed::detail {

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
