#pragma once

#include <reedbed/shards.hpp>

#include <algorithm>
#include <vector>

#include "shards/hash.hpp"

namespace reedbed::cli::shards {

// One block of each shard, back to back, so that the data blocks are a run of the file.
class Stripe {
 public:
  Stripe(std::size_t count, std::size_t block)
      : bytes_(count * block), pointers_(count), width_(block) {}

  // Lays the blocks out at a new width, up to the first.
  void place(std::uint64_t first_column, std::size_t width) {
    first_column_ = first_column;
    width_ = width;
  }
  [[nodiscard]] std::uint64_t first_column() const { return first_column_; }
  [[nodiscard]] std::size_t width() const { return width_; }

  [[nodiscard]] std::span<std::uint8_t> block(std::size_t index) {
    return std::span(bytes_).subspan(index * width_, width_);
  }
  [[nodiscard]] std::span<std::uint8_t> front(std::size_t bytes) {
    return std::span(bytes_).first(bytes);
  }
  // Valid until the next call.
  [[nodiscard]] Shards::Pointers from(std::size_t column) {
    for (std::size_t i = 0; i < pointers_.size(); ++i) pointers_[i] = &block(i)[column];
    return pointers_;
  }

  // Fills the data blocks with zeros after `used` bytes, and writes the parity.
  void encode(const Shards& code, std::size_t used) {
    std::ranges::fill(front(code.data() * width_).subspan(used), 0);
    code.encode(from(0), width_);
  }

 private:
  std::vector<std::uint8_t> bytes_;
  std::vector<std::uint8_t*> pointers_;
  std::uint64_t first_column_ = 0;
  std::size_t width_;
};

}  // namespace reedbed::cli::shards
