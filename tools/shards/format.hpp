// The shard file, as docs/storage.md specifies it. Every later release must read these bytes.
#pragma once

#include <string>
#include <vector>

#include "io/descriptor.hpp"
#include "shards/hash.hpp"

namespace reedbed::cli::shards {

inline constexpr std::uint32_t kUsualBlock = 64 << 10;

// What all the shards of a set have in common.
struct Description {
  std::string code;
  std::uint32_t block = kUsualBlock;  // a shard's part of a full stripe
  std::uint64_t length = 0;
  Digest file_hash{};

  [[nodiscard]] Digest identity() const;
  [[nodiscard]] std::vector<std::uint8_t> header(std::size_t index) const;
  [[nodiscard]] std::vector<std::uint8_t> trailer(std::size_t index) const;
};

struct Label {
  enum class Kind { kShard, kNoShard, kDamaged, kLaterVersion };
  Kind kind = Kind::kNoShard;
  std::uint32_t version = 0;
  // The rest is for kShard.
  Description set{};
  std::uint32_t index = 0;
  bool from_trailer = false;
};

// From the header, or else from its copy in the trailer.
[[nodiscard]] Label read_label(const Descriptor& file, std::uint64_t size);

// What each of `data` shards holds of `bytes` bytes.
[[nodiscard]] constexpr std::uint64_t share_of(std::uint64_t bytes, std::size_t data) {
  return bytes / data + (bytes % data != 0 ? 1 : 0);
}

}  // namespace reedbed::cli::shards
