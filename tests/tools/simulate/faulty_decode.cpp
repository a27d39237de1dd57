// Preloaded into the command, this makes the real decoder fail on about one block in 4,000: those
// whose bytes have a certain hash.
#include <dlfcn.h>
#include <reedbed/code.hpp>

#include <functional>

namespace reedbed {

Summary Code::decode(Symbols words, const DecodeArrays& arrays) const {
  using Decode = Summary (*)(const Code*, Symbols, const DecodeArrays&);
  static const auto real = reinterpret_cast<Decode>(
      ::dlsym(RTLD_NEXT, "_ZNK7reedbed4Code6decodeENS_10SymbolViewIhEERKNS_12DecodeArraysE"));
  const std::string received(words.bytes().begin(), words.bytes().end());
  const Summary summary = real(this, words, arrays);
  const std::size_t size = interleave() * length() * symbol_bytes();
  for (std::size_t block = 0; block < arrays.corrected.size() / interleave(); ++block) {
    const auto bytes = std::string_view(received).substr(block * size, size);
    if (std::hash<std::string_view>()(bytes) % 4000 != 0) continue;
    // Only the last word, so that a replay has to find its place in the block.
    for (std::size_t i = interleave() - 1; i < size; i += interleave()) {
      words.bytes()[block * size + i] = static_cast<std::uint8_t>(bytes[i]);
    }
    arrays.corrected[(block + 1) * interleave() - 1] = kFailed;
  }
  return summary;
}

}  // namespace reedbed
