// The input of encode, decode and channel, in any format, as chunks of raw symbols.
#pragma once

#include <reedbed/code.hpp>

#include <cstddef>

#include "arguments.hpp"
#include "io/chunker.hpp"
#include "io/input.hpp"

namespace reedbed::cli {

enum class Unit { kMessage, kWord };

[[nodiscard]] inline Shape shape_of(const Code& code, Unit unit) {
  return {unit == Unit::kWord ? code.length() : code.dimension(), code.interleave(),
          code.symbol_bytes(), code.field_size()};
}

struct Reading {
  Format format;
  Unit unit;
  // In text, a length of 0 stands for that of the first line.
  Shape shape;
  // The size that one block grows to in the consumer's hands, if it does. It bounds a chunk.
  std::size_t grown_block_bytes = 0;
};

// Throws for malformed input and for a symbol outside the field, naming the place. In raw input the
// consumer finds those symbols, by the library's own check.
void read_stream(Input& input, const Reading& reading, const ChunkConsumer& consume);

}  // namespace reedbed::cli
