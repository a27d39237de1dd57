#pragma once

#include <reedbed/export.h>
#include <reedbed/error.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace reedbed {

struct ShardRepair {
  std::uint64_t failed_columns = 0;  ///< left untouched, in the missing shards too
  std::uint64_t first_failed = 0;    ///< if there are any
  /// False if the missing shards used up all the parity. Damage in the others then goes unseen,
  /// and spreads into what is rebuilt.
  bool verified = true;
};

/// A set of data and parity shards, of which byte i of each is one codeword, a "column".
/// Immutable: copies are cheap, and any number of threads may use one at once.
///
/// `shards` has a pointer for each, data first, to `bytes` bytes at any alignment. They must not
/// overlap. `missing` is empty, or has a byte for each, non-zero where its contents are lost. A
/// missing shard whose pointer is null is not rebuilt. Misuse throws Error.
class REEDBED_API Shards {
 public:
  using Pointers = std::span<std::uint8_t* const>;

  /// "cauchy:data=10,parity=4". The options are radius, threads and kernel.
  explicit Shards(std::string_view spec, std::string_view options = {});

  /// Writes the parity shards.
  void encode(Pointers shards, std::size_t bytes) const;

  /// Brings the parity up to date after data shard `index` has changed from `before`. The pointers
  /// to the other data shards may be null.
  void update(Pointers shards, std::size_t bytes, std::size_t index,
              const std::uint8_t* before) const;

  /// Whether the parity is that of the data.
  [[nodiscard]] bool verify(std::span<const std::uint8_t* const> shards, std::size_t bytes) const;

  /// Writes the missing shards, trusting the others. False, with nothing written, if they cannot
  /// be rebuilt.
  [[nodiscard]] bool rebuild(Pointers shards, std::size_t bytes,
                             std::span<const std::uint8_t> missing) const;

  /// Also finds and corrects damage that nobody pointed at: e shards in each column, where f are
  /// missing, 2e + f <= parity() and e <= radius(). `corrected` is empty, or gets the bytes
  /// changed in each shard. Every shard must be writable.
  [[nodiscard]] ShardRepair repair(Pointers shards, std::size_t bytes,
                                   std::span<const std::uint8_t> missing = {},
                                   std::span<std::uint64_t> corrected = {}) const;

  [[nodiscard]] std::size_t data() const noexcept;
  [[nodiscard]] std::size_t parity() const noexcept;
  [[nodiscard]] std::size_t radius() const noexcept;
  [[nodiscard]] const std::string& spec() const noexcept;  ///< the code string, written in full
  [[nodiscard]] std::string_view kernel() const noexcept;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace reedbed
