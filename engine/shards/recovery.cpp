#include "shards/recovery.hpp"

#include <algorithm>

namespace reedbed::detail {

// Gauss-Jordan elimination on the checks, with pivots at the unknown shards and then at the last
// known ones. Each row is left with its pivot and the inputs.
Recovery::Recovery(const ShardCode& code, const ShardSet& unknown) : unknown_(unknown) {
  const Field& field = *code.field;
  const std::size_t n = code.count();
  Vector checks = code.checks;
  const auto row = [&](std::size_t i) { return checks.row().slice(i * n, n); };
  std::vector<std::size_t> pivots;
  const auto take_pivot = [&](std::size_t shard) {
    std::size_t found = pivots.size();
    while (found < code.parity && row(found)[shard] == 0) ++found;
    if (found == code.parity) return false;
    const Row top = row(pivots.size());
    if (found != pivots.size()) field.add(top, top, row(found));
    field.scale(top, field.inverse(top[shard]), top);
    for (std::size_t i = 0; i < code.parity; ++i) {
      if (i != pivots.size()) field.add_scaled(row(i), row(i), row(i)[shard], top);
    }
    pivots.push_back(shard);
    return true;
  };

  std::vector<std::size_t> undetermined;
  for (std::size_t shard = 0; shard < n; ++shard) {
    if (unknown[shard] && !take_pivot(shard)) undetermined.push_back(shard);
  }
  for (std::size_t shard = n; shard-- > 0;) {
    if (!unknown[shard])
      (take_pivot(shard) ? spares_ : inputs_).push_back(static_cast<std::uint8_t>(shard));
  }
  std::reverse(inputs_.begin(), inputs_.end());

  scales_.resize(n * inputs_.size());
  for (std::size_t i = 0; i < pivots.size(); ++i) {
    const auto needs = [&](std::size_t shard) { return row(i)[shard] != 0; };
    recoverable_[pivots[i]] =
        unknown[pivots[i]] && std::none_of(undetermined.begin(), undetermined.end(), needs);
    for (std::size_t j = 0; j < inputs_.size(); ++j)
      scales_[pivots[i] * inputs_.size() + j] = row(i).data()[inputs_[j]];
  }
  if (code.columns && spares_.size() >= 2) find_signatures(field);
}

bool Recovery::checks_every_input() const {
  for (std::size_t j = 0; j < inputs_.size(); ++j) {
    if (std::none_of(spares_.begin(), spares_.end(),
                     [&](std::size_t spare) { return scales(spare)[j] != 0; }))
      return false;
  }
  return true;
}

// An error in a spare shows in its own check alone. One in an input shows in all of them.
void Recovery::find_signatures(const Field& field) {
  const std::size_t checks = spares_.size();
  ratios_.resize((inputs_.size() + checks) * checks);
  std::uint8_t* ratios = ratios_.data();
  for (std::size_t j = 0; j < inputs_.size(); ++j, ratios += checks) {
    const Element scale = field.inverse(scales(spares_[0])[j]);
    for (std::size_t i = 0; i < checks; ++i)
      ratios[i] = static_cast<std::uint8_t>(field.multiply(scales(spares_[i])[j], scale));
    signatures_.push_back({nullptr, ratios, 0, 1, static_cast<std::uint8_t>(scale)});
  }
  for (std::size_t i = 0; i < checks; ++i, ratios += checks) {
    ratios[i] = 1;
    signatures_.push_back({nullptr, ratios, static_cast<std::uint8_t>(i), i == 0, 1});
  }
}

std::shared_ptr<const Recovery> RecoveryCache::get(const ShardSet& unknown) const {
  constexpr std::size_t kKept = 64;
  const std::lock_guard lock(mutex_);
  auto found = std::find_if(latest_first_.begin(), latest_first_.end(),
                            [&](const auto& kept) { return kept->unknown() == unknown; });
  if (found == latest_first_.end()) {
    if (latest_first_.size() == kKept) latest_first_.pop_back();
    found = latest_first_.insert(latest_first_.end(), std::make_shared<Recovery>(code_, unknown));
  }
  std::rotate(latest_first_.begin(), found, found + 1);
  return latest_first_.front();
}

}  // namespace reedbed::detail
