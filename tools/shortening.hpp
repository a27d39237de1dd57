// The last block of a stream whose last message is short.
//
// The message is made up with zeros at its highest powers, which is the usual shortening of a
// cyclic code. This fill is known to both ends and is not sent.
#pragma once

#include <reedbed/code.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "stream_writer.hpp"

namespace reedbed::cli {

// Where the fill lies in one block, in symbols. The default is no fill.
struct Fill {
  std::size_t begin = 0;
  std::size_t size = 0;

  // `width` is the bytes for each symbol.
  [[nodiscard]] std::vector<std::uint8_t> insert(std::span<const std::uint8_t> sent,
                                                 std::size_t width) const;
  void write_without(std::span<const std::uint8_t> block, std::size_t width,
                     StreamWriter& writer) const;
};

struct Shortening {
  Fill in_messages;
  Fill in_words;
};

// For a block with only so many message symbols. The code has a message_offset().
[[nodiscard]] Shortening shorten(const Code& code, std::size_t message_symbols);

}  // namespace reedbed::cli
