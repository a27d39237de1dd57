#include "shards/repairer.hpp"

#include <algorithm>
#include <utility>

namespace reedbed::detail {

Repairer::Repairer(Scratch& home, const Setting& setting)
    : setting_(setting),
      field_(*setting.code.field),
      rows_(home.take<std::uint8_t>(setting.code.parity * kPartStride).data()),
      left_(home.take<std::uint8_t>(kPartBytes)),
      changed_(home.take<std::uint64_t>(setting.code.count())) {
  std::fill(changed_.begin(), changed_.end(), 0);
}

void Repairer::repair(const Columns& part) {
  if (without_suspects_ && blame_suspects(part)) return;
  without_suspects_.reset();
  const bool failures = correct_known_shards(part);
  if (failures) {
    const auto left = left_.first(part.bytes);
    const auto first =
        std::find_if(left.begin(), left.end(), [](std::uint8_t mark) { return mark != 0; });
    if (failed_columns_ == 0) first_failed_ = part.origin + part.offset + (first - left.begin());
    failed_columns_ += part.bytes - std::count(left.begin(), left.end(), 0);
  }
  if (setting_.recovery.unknown().any())
    overwrite(part, setting_.recovery, setting_.recovery.unknown(), failures);
}

bool Repairer::blame_suspects(const Columns& part) {
  if (find_differences(field_, part, *without_suspects_, without_suspects_->spares(), nullptr)
          .any())
    return false;
  overwrite(part, *without_suspects_, without_suspects_->unknown(), false);
  return true;
}

void Repairer::overwrite(const Columns& part, const Recovery& recovery, const ShardSet& shards,
                         bool keep_left) {
  std::array<std::uint8_t, kMaxShards> wanted;
  std::size_t count = 0;
  for (std::size_t shard = 0; shard < changed_.size(); ++shard) {
    if (shards[shard] && part.shards[shard]) wanted[count++] = static_cast<std::uint8_t>(shard);
  }
  const ShardSet differing =
      find_differences(field_, part, recovery, std::span(wanted).first(count), rows_);
  for (std::size_t i = 0; i < count; ++i) {
    if (!differing[i]) continue;
    std::uint8_t* errors = rows_ + i * kPartStride;
    for (std::size_t column = 0; keep_left && column < part.bytes; ++column)
      errors[column] = left_[column] ? 0 : errors[column];
    changed_[wanted[i]] += field_.kernel().shards.add_errors(part[wanted[i]], errors, part.bytes);
  }
}

bool Repairer::correct_known_shards(const Columns& part) {
  const auto spares = setting_.recovery.spares();
  if (find_differences(field_, part, setting_.recovery, spares, rows_).none()) return false;
  if (setting_.radius == 0) {
    std::fill(left_.begin(), left_.end(), 0);
    for (std::size_t i = 0; i < spares.size(); ++i) {
      for (std::size_t column = 0; column < part.bytes; ++column)
        left_[column] |= rows_[i * kPartStride + column];
    }
    return true;
  }
  if (!correct_single_errors(part)) return false;
  if (setting_.radius == 1) return true;
  std::array<std::uint64_t, kMaxShards> before;
  std::copy(changed_.begin(), changed_.end(), before.begin());
  if (decode_columns(part)) return true;
  choose_suspects(before);
  return false;
}

bool Repairer::correct_single_errors(const Columns& part) {
  const Recovery& recovery = setting_.recovery;
  const std::size_t count = recovery.signatures().size();
  const auto shard_of = [&](std::size_t s) {
    return s < recovery.inputs().size() ? recovery.inputs()[s]
                                        : recovery.spares()[s - recovery.inputs().size()];
  };
  std::array<kernel::ShardSignature, kMaxShards> signatures;
  std::array<std::uint64_t, kMaxShards> changed;
  for (std::size_t s = 0; s < count; ++s) {
    signatures[s] = recovery.signatures()[s];
    signatures[s].shard = part.shards[shard_of(s)];
    changed[s] = 0;
  }
  const bool any_left = field_.kernel().shards.correct_single_errors(
      {field_.tables().times, rows_, recovery.spares().size(), kPartStride, signatures.data(),
       count, part.offset, part.bytes, changed.data(), left_.data()});
  for (std::size_t s = 0; s < count; ++s) changed_[shard_of(s)] += changed[s];
  return any_left;
}

bool Repairer::decode_columns(const Columns& part) {
  const std::size_t n = changed_.size();
  const ShardSet& missing = setting_.recovery.unknown();
  Scratch scratch;
  const auto columns = scratch.take<Position>(part.bytes + 1);
  std::size_t count = 0;
  for (Position column = 0; column < part.bytes; ++column) {
    columns[count] = column;
    count += left_[column] != 0;
  }
  const auto words = scratch.take<std::uint8_t>(count * n);
  const auto erased = scratch.take<std::uint8_t>(missing.any() ? count * n : 0);
  const auto results = scratch.take<std::int32_t>(count);
  std::fill(results.begin(), results.end(), 0);
  for (std::size_t shard = 0; shard < n; ++shard) {
    const std::uint8_t* symbols = missing[shard] ? nullptr : part[shard];
    for (std::size_t i = 0; i < count; ++i)
      words[i * n + shard] = symbols ? symbols[columns[i]] : 0;
    for (std::size_t at = shard; at < erased.size(); at += n) erased[at] = missing[shard];
  }
  const Summary summary =
      setting_.decoder->decode({.count = count,
                                .words = words.data(),
                                .erased = erased.empty() ? nullptr : erased.data(),
                                .corrected = results.data()});

  for (std::size_t shard = 0; shard < n; ++shard) {
    if (missing[shard]) continue;
    std::uint8_t* symbols = part[shard];
    std::uint64_t changes = 0;
    for (std::size_t i = 0; i < count; ++i)
      changes += std::exchange(symbols[columns[i]], words[i * n + shard]) != words[i * n + shard];
    changed_[shard] += changes;
  }
  for (std::size_t i = 0; i < count; ++i) left_[columns[i]] = results[i] == kFailed;
  return summary.failed != 0;
}

// Damage tends to go on in the same shards.
void Repairer::choose_suspects(std::span<const std::uint64_t> changed_before) {
  ShardSet suspects;
  for (std::size_t shard = 0; shard < changed_.size(); ++shard)
    suspects[shard] = changed_[shard] != changed_before[shard];
  if (suspects.count() <= setting_.radius)
    without_suspects_ = setting_.recoveries.get(suspects | setting_.recovery.unknown());
}

}  // namespace reedbed::detail
