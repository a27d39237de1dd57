#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "shards/shard_code.hpp"

namespace reedbed::detail {

// With some shards set aside: every other shard as a sum of multiples of a few of the rest.
class Recovery {
 public:
  Recovery(const ShardCode& code, const ShardSet& unknown);

  [[nodiscard]] const ShardSet& unknown() const { return unknown_; }
  [[nodiscard]] const ShardSet& recoverable() const { return recoverable_; }  // of those
  [[nodiscard]] std::span<const std::uint8_t> inputs() const { return inputs_; }
  // Known shards that are not inputs. Each is a check on the rest.
  [[nodiscard]] std::span<const std::uint8_t> spares() const { return spares_; }
  [[nodiscard]] bool checks_every_input() const;
  // One for each input, for a spare or a recoverable shard.
  [[nodiscard]] const std::uint8_t* scales(std::size_t shard) const {
    return scales_.data() + shard * inputs_.size();
  }

  // For the inputs and then the spares, with no shard pointers. Empty unless the code is MDS and
  // there are two spares.
  [[nodiscard]] std::span<const kernel::ShardSignature> signatures() const { return signatures_; }

 private:
  void find_signatures(const Field& field);

  ShardSet unknown_;
  ShardSet recoverable_;
  std::vector<std::uint8_t> inputs_;
  std::vector<std::uint8_t> spares_;
  std::vector<std::uint8_t> scales_;
  std::vector<std::uint8_t> ratios_;
  std::vector<kernel::ShardSignature> signatures_;
};

// The latest ones, so that a loss is worked out once however often it is rebuilt.
class RecoveryCache {
 public:
  explicit RecoveryCache(const ShardCode& code) : code_(code) {}

  [[nodiscard]] std::shared_ptr<const Recovery> get(const ShardSet& unknown) const;

 private:
  const ShardCode& code_;
  mutable std::mutex mutex_;
  mutable std::vector<std::shared_ptr<const Recovery>> latest_first_;
};

}  // namespace reedbed::detail
