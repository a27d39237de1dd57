// Between the tests' plain words and the bytes that the library takes.
#pragma once

#include <reedbed/code.hpp>

#include <cstdint>
#include <vector>

#include "reference/words.hpp"

namespace reedbed::test {

using Bytes = std::vector<std::uint8_t>;

// Interleaved, and symbol_bytes() to a symbol. For words and for messages.
[[nodiscard]] Bytes pack(const Code& code, const reference::Words& words);
[[nodiscard]] reference::Words unpack(const Code& code, const Bytes& bytes, std::size_t length);

// Interleaved, and one byte to a symbol: the layout of `erased` and `changed`.
[[nodiscard]] Bytes pack_flags(const Code& code, const reference::Words& flags);

}  // namespace reedbed::test
