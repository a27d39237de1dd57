#pragma once

#include <array>

#include "core/codec.hpp"
#include "shards/columns.hpp"

namespace reedbed::detail {

// Repairs a run of columns on one thread, each part by the cheapest means that explains it:
//   1. the shards that were wrong in the last part, taken as missing;
//   2. one wrong shard in each column, found by its signature in the checks;
//   3. the Reed-Solomon decoder, on the columns that remain.
// All three find the one codeword within the radius, so the choice never shows in the result.
class Repairer {
 public:
  struct Setting {
    const ShardCode& code;
    const RecoveryCache& recoveries;
    const Recovery& recovery;  // with the missing shards set aside
    const Codec* decoder;      // null for a custom matrix
    std::size_t radius;        // with so many missing
  };

  Repairer(Scratch& home, const Setting& setting);

  void repair(const Columns& part);

  [[nodiscard]] std::span<const std::uint64_t> changed() const { return changed_; }
  [[nodiscard]] std::uint64_t failed_columns() const { return failed_columns_; }
  [[nodiscard]] std::uint64_t first_failed() const { return first_failed_; }

 private:
  [[nodiscard]] bool blame_suspects(const Columns& part);
  // Each returns whether any column is still wrong, and marks those in left_.
  [[nodiscard]] bool correct_known_shards(const Columns& part);
  [[nodiscard]] bool correct_single_errors(const Columns& part);
  [[nodiscard]] bool decode_columns(const Columns& part);
  void choose_suspects(std::span<const std::uint64_t> changed_before);
  // Writes what the recovery says of these shards, except in the columns of left_ if `keep_left`.
  void overwrite(const Columns& part, const Recovery& recovery, const ShardSet& shards,
                 bool keep_left);

  Setting setting_;
  const Field& field_;
  std::uint8_t* rows_;
  std::span<std::uint8_t> left_;
  std::span<std::uint64_t> changed_;
  std::uint64_t failed_columns_ = 0;
  std::uint64_t first_failed_ = 0;
  std::shared_ptr<const Recovery> without_suspects_;
};

}  // namespace reedbed::detail
