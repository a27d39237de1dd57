#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>

namespace reedbed::cli::shards {

using Bytes = std::span<const std::uint8_t>;
using Digest = std::array<std::uint8_t, 16>;

// XXH3-128 with no seed, highest byte first, as xxhsum -H2 prints it.
class Hash {
 public:
  Hash();
  ~Hash();

  void add(Bytes bytes);
  [[nodiscard]] Digest digest() const;
  [[nodiscard]] static Digest of(Bytes bytes);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace reedbed::cli::shards
