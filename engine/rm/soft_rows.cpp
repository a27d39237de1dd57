#include "rm/soft_rows.hpp"

#include <algorithm>
#include <limits>

namespace reedbed::detail {
namespace {

constexpr std::uint64_t kUndecoded = std::numeric_limits<std::uint64_t>::max();

}  // namespace

SoftRows::SoftRows(Scratch& home, const Level& level, const LineDecoder& lines, Slack slack,
                   std::uint64_t place)
    : level_(level),
      lines_(lines),
      slack_(slack),
      place_(place),
      predicted_(level.grid.slabs(home, level.terms.count, level.sums.lanes)),
      distances_(home.take<std::uint64_t>(level.sums.lanes)) {
  clear(predicted_.all);
  std::fill(distances_.begin(), distances_.end(), kUndecoded);
}

std::uint64_t SoftRows::guess(std::size_t checks, Row guesses, std::span<std::uint32_t> doubts) {
  const std::size_t round = checks - level_.first_checks();
  if (round % (slack_.spare + 1) == 0) {
    const std::size_t n = level_.grid.size();
    const auto undecoded =
        static_cast<std::size_t>(std::count(distances_.begin(), distances_.end(), kUndecoded));
    constexpr std::size_t kOverhead = 1 << 15;  // of one decoding, in multiplications
    level_.grid.share(guesses.size(), (4 * n * n + kOverhead) * undecoded / guesses.size(),
                      [&](std::size_t first, std::size_t count) {
                        for (std::size_t lane = first; lane < first + count; ++lane) {
                          if (distances_[lane] == kUndecoded) decode_row(lane, checks);
                        }
                      });
  }
  level_.grid.field().subtract(guesses, level_.sums[checks], predicted_[round]);
  const std::size_t width = checks + 1 - std::min(checks, slack_.for_coins + slack_.spare);
  const std::uint64_t scale = width * level_.word.scale;
  for (std::size_t lane = 0; lane < doubts.size(); ++lane)
    doubts[lane] = static_cast<std::uint32_t>(std::min(distances_[lane], scale));
  return scale;
}

void SoftRows::decode_row(std::size_t lane, std::size_t checks) {
  const Field& field = level_.grid.field();
  const std::size_t n = level_.grid.size();
  Scratch scratch;
  const Row syndromes = field.row(scratch, n);
  const auto doubts = scratch.take<std::uint32_t>(n);
  level_.sums.load_lane(syndromes.first(checks), lane);
  for (std::size_t y = 0; y < n; ++y) doubts[y] = level_.doubt(y, lane);
  const auto result = lines_.decode(scratch, syndromes.first(checks), doubts, level_.word.scale,
                                    place_within(place_, lane * n + checks));
  if (!result) return;

  distances_[lane] = result->distance;
  const Row errors = field.zeros(scratch, n);
  for (std::size_t i = 0; i < result->errata.positions.size(); ++i)
    errors.set(result->errata.positions[i], result->errata.values[i]);
  lines_.compute_syndromes(syndromes, errors);
  copy_every(predicted_.all.from(lane), static_cast<std::ptrdiff_t>(predicted_.stride),
             syndromes.from(level_.first_checks()), 1, predicted_.count);
}

void SoftRows::learn(std::size_t, ConstRow misses) {
  for (std::size_t lane = 0; lane < misses.size(); ++lane) {
    if (misses[lane] != 0) distances_[lane] = kUndecoded;
  }
}

}  // namespace reedbed::detail
