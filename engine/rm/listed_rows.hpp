#pragma once

#include <vector>

#include "list/plan.hpp"
#include "rm/row_guesser.hpp"

namespace reedbed::detail {

// When the rows are list decoded, and how far.
class ListSchedule {
 public:
  struct Stage {
    std::size_t checks;  // of the round that starts it
    std::size_t radius;
    ListPlan plan;
  };

  // Throws Error if a row is past the budget.
  ListSchedule(const Grid& grid, std::size_t degree, const Budget& budget);

  // Null unless a stage starts with this round.
  [[nodiscard]] const Stage* starting_at(std::size_t checks) const;
  [[nodiscard]] std::size_t longest_list() const { return longest_list_; }
  [[nodiscard]] const PointSet& points() const { return *points_; }

 private:
  std::vector<Stage> stages_;
  std::size_t longest_list_ = 0;
  std::unique_ptr<const PointSet> points_;
};

// For rows without uncertainties: Algorithms 3 and 5. Each row is list decoded past half its
// distance, and its list serves until half the distance has grown to that radius.
class ListedRows final : public RowGuesser {
 public:
  ListedRows(Scratch& home, const Level& level, const ListSchedule& schedule);

  std::uint64_t guess(std::size_t checks, Row guesses, std::span<std::uint32_t> doubts) override;
  void learn(std::size_t checks, ConstRow misses) override;

 private:
  void make_lists(const ListSchedule::Stage& stage);
  void make_list(const ListSchedule::Stage& stage, std::size_t lane, ConstRow row);
  [[nodiscard]] std::size_t exponent(std::size_t checks) const {
    return level_.grid.size() - 1 - checks;
  }

  const Level& level_;
  const ListSchedule& schedule_;
  // Entry lane * longest_list + i is candidate i of that row.
  Slabs candidates_;
  std::span<std::uint32_t> distances_;
};

}  // namespace reedbed::detail
