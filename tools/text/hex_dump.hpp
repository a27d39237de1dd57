#pragma once

#include <cstdint>
#include <functional>

#include "text/scanner.hpp"

namespace reedbed::cli {

using ByteConsumer = std::function<void(std::uint8_t, Place)>;

// Reads plain hex, or a dump with offsets as xxd, hexdump -C and od -A x -t x1 write it. The first
// line decides which. Offsets are checked against the bytes, and the character column is not: it
// goes stale when someone edits the hex.
void read_hex_dump(Scanner& scanner, const ByteConsumer& consume);

}  // namespace reedbed::cli
