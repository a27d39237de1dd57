#include "io/block_reader.hpp"

#include <cstring>

#include "message.hpp"

namespace reedbed::cli {

BlockReader::BlockReader(Input& input, std::size_t symbol_bytes, std::size_t block_symbols,
                         std::size_t most_blocks)
    : input_(input),
      symbol_bytes_(symbol_bytes),
      block_bytes_(block_symbols * symbol_bytes),
      buffer_(most_blocks * block_bytes_) {}

std::optional<Chunk> BlockReader::next() {
  filled_ -= handed_out_;
  offset_ += handed_out_;
  std::memmove(buffer_.data(), buffer_.data() + handed_out_, filled_);
  fill();
  const bool partial = filled_ < block_bytes_;
  handed_out_ = partial ? filled_ : filled_ - filled_ % block_bytes_;
  if (handed_out_ == 0) return std::nullopt;
  if (handed_out_ % symbol_bytes_ != 0) {
    fail("{} ends inside a symbol: it has {}, and each symbol takes {}", input_.name(),
         counted(offset_ + filled_, "byte"), symbol_bytes_);
  }
  return Chunk{std::span(buffer_).first(handed_out_), offset_, partial};
}

// A live feed may take hours to fill the buffer, so whole blocks wait only briefly for more.
void BlockReader::fill() {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(50);
  while (!ended_ && filled_ < buffer_.size()) {
    if (filled_ >= block_bytes_ && !input_.ready_by(deadline)) return;
    const std::size_t size = input_.read(std::span(buffer_).subspan(filled_));
    filled_ += size;
    ended_ = size == 0;
  }
}

void BlockReader::check_symbols(const Chunk& chunk, std::uint64_t q) const {
  for (std::size_t i = 0; i < chunk.bytes.size() / symbol_bytes_; ++i) {
    std::uint32_t symbol = 0;
    std::memcpy(&symbol, &chunk.bytes[i * symbol_bytes_], symbol_bytes_);
    if (symbol < q) continue;
    fail("{}: the symbol at byte offset {} is {}, but with q={} symbols run from 0 to {}",
         input_.name(), chunk.offset + i * symbol_bytes_, symbol, q, q - 1);
  }
}

}  // namespace reedbed::cli
