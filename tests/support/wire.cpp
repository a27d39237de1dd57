#include "support/wire.hpp"

#include <stdexcept>

namespace reedbed::test {
namespace {

using reference::Symbol;
using reference::Words;

// Calls `visit` on each symbol in the order of the wire.
template <class AnyWords, class Visit>
void in_wire_order(AnyWords& words, std::size_t interleave, const Visit& visit) {
  const std::size_t count = words.count();
  if (count % interleave != 0) throw std::logic_error("the words do not fill whole blocks");
  for (std::size_t block = 0; block < count; block += interleave) {
    for (std::size_t i = 0; i < words.length(); ++i) {
      for (std::size_t word = block; word < block + interleave; ++word) visit(words[word][i]);
    }
  }
}

Bytes pack(const Words& words, std::size_t interleave, std::size_t width) {
  Bytes bytes(words.count() * words.length() * width);
  std::uint8_t* next = bytes.data();
  in_wire_order(words, interleave, [&](Symbol symbol) {
    for (std::size_t i = 0; i < width; ++i) *next++ = static_cast<std::uint8_t>(symbol >> 8 * i);
  });
  return bytes;
}

}  // namespace

Bytes pack(const Code& code, const Words& words) {
  return pack(words, code.interleave(), code.symbol_bytes());
}

Bytes pack_flags(const Code& code, const Words& flags) { return pack(flags, code.interleave(), 1); }

Words unpack(const Code& code, const Bytes& bytes, std::size_t length) {
  const std::size_t width = code.symbol_bytes();
  Words words(bytes.size() / width / length, length);
  const std::uint8_t* next = bytes.data();
  in_wire_order(words, code.interleave(), [&](Symbol& symbol) {
    for (std::size_t i = 0; i < width; ++i) symbol |= Symbol{*next++} << 8 * i;
  });
  return words;
}

}  // namespace reedbed::test
