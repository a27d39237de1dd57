#include "shortening.hpp"

namespace reedbed::cli {

std::vector<std::uint8_t> Fill::insert(std::span<const std::uint8_t> sent,
                                       std::size_t width) const {
  std::vector<std::uint8_t> block(sent.begin(), sent.end());
  block.insert(block.begin() + static_cast<std::ptrdiff_t>(begin * width), size * width, 0);
  return block;
}

void Fill::write_without(std::span<const std::uint8_t> block, std::size_t width,
                         StreamWriter& writer) const {
  writer.write(block.first(begin * width));
  writer.write(block.subspan((begin + size) * width));
}

Shortening shorten(const Code& code, std::size_t message_symbols) {
  const std::size_t offset = code.message_offset().value() * code.interleave();
  const std::size_t size = code.dimension() * code.interleave() - message_symbols;
  // The highest powers are at the end that is far from the parity.
  const std::size_t begin = offset == 0 ? 0 : message_symbols;
  return {{begin, size}, {offset + begin, size}};
}

}  // namespace reedbed::cli
