// Shards over GF(256) are already turned on their side: a column is a word, and lies in one lane.
// Every `bytes` here is a multiple of kShardUnit.
#pragma once

#include <cstddef>
#include <cstdint>

#include "field_tables.hpp"

namespace reedbed::kernel {

inline constexpr std::size_t kShardUnit = 128;
inline constexpr std::size_t kMixedAtOnce = 4;

struct MixedShard {
  const std::uint8_t* scales;  // one for each input
  const std::uint8_t* base;    // or null for zeros; may be `out`
  std::uint8_t* out;           // or null, with a base, only to learn whether it is all zeros
};

// out = base + sum_j scales[j] inputs[j], where each input is read from `offset` on.
struct MixJob {
  const PackedMap* times;
  const std::uint8_t* const* inputs;
  std::size_t input_count;
  std::size_t offset;
  std::size_t bytes;
  const MixedShard* outputs;
  std::size_t output_count;  // 1 to kMixedAtOnce; all alike in what is null
  bool streaming;            // the data is too large for the caches
};

// How an error in one shard shows in the checks.
struct ShardSignature {
  std::uint8_t* shard;
  const std::uint8_t* ratios;  // each check over check `lead`
  std::uint8_t lead;
  std::uint8_t second;  // any other check
  std::uint8_t scale;   // the error over check `lead`
};

// Corrects the columns whose checks are those of an error in one shard. There are at least two.
struct SingleErrorJob {
  const PackedMap* times;
  const std::uint8_t* checks;  // row i is at i * stride
  std::size_t check_count;
  std::size_t stride;
  const ShardSignature* signatures;
  std::size_t shard_count;
  std::size_t offset;  // into the shards
  std::size_t bytes;
  std::uint64_t* changed;  // adds to [signature]
  std::uint8_t* left;      // for each column: non-zero if it is still wrong
};

struct ShardOps {
  // Where there are bases, returns a bit for each output that is not all zeros.
  unsigned (*mix)(const MixJob& job);
  // Returns whether any column is still wrong.
  bool (*correct_single_errors)(const SingleErrorJob& job);
  // shard += errors. Returns how many are not zero.
  std::size_t (*add_errors)(std::uint8_t* shard, const std::uint8_t* errors, std::size_t bytes);
};

}  // namespace reedbed::kernel
