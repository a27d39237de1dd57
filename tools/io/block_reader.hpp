#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "io/input.hpp"

namespace reedbed::cli {

// How many blocks to work on at once: enough to share between threads, in bounded memory.
[[nodiscard]] constexpr std::size_t blocks_per_chunk(std::size_t block_bytes) {
  constexpr std::size_t kChunkBytes = 2 << 20;
  return std::max<std::size_t>(kChunkBytes / block_bytes, 1);
}

struct Chunk {
  std::span<std::uint8_t> bytes;  // the caller may change them; valid until the next chunk
  std::uint64_t offset;           // in bytes, from the start of the stream
  bool partial;                   // less than a block, and the end of the stream

  [[nodiscard]] std::uint64_t end() const { return offset + bytes.size(); }
};

// Cuts a stream of symbols into chunks of whole blocks. What is left over at the end comes last,
// as a chunk of its own.
class BlockReader {
 public:
  BlockReader(Input& input, std::size_t symbol_bytes, std::size_t block_symbols,
              std::size_t most_blocks);

  // Throws if the stream ends inside a symbol.
  [[nodiscard]] std::optional<Chunk> next();

  // For when the library has refused a chunk: it can only name a place in the batch. Throws for
  // the first symbol that is not below q, with its place in the stream.
  void check_symbols(const Chunk& chunk, std::uint64_t q) const;

 private:
  void fill();

  Input& input_;
  std::size_t symbol_bytes_;
  std::size_t block_bytes_;
  std::vector<std::uint8_t> buffer_;
  std::size_t filled_ = 0;
  std::size_t handed_out_ = 0;
  std::uint64_t offset_ = 0;
  bool ended_ = false;
};

}  // namespace reedbed::cli
