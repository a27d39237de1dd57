#pragma once

#include "rm/row_guesser.hpp"

namespace reedbed::detail {

// For rows whose symbols are sure or erased. Each round gives a row one more syndrome, so it keeps
// one running Berlekamp-Massey state, rows in lanes. The next discrepancy is the row's guess, and
// its register length stands in for its distance, with no roots found: if the guess is wrong,
// Massey's bound gives the same inequality as the paper's triangle inequality.
class RunningRows final : public RowGuesser {
 public:
  RunningRows(Scratch& home, const Level& level);

  std::uint64_t guess(std::size_t checks, Row guesses, std::span<std::uint32_t> doubts) override;
  void learn(std::size_t checks, ConstRow misses) override;

 private:
  // Some lanes, whose state fits in cache together.
  struct Strip {
    std::size_t first;
    Slabs recurrence;
    Slabs previous;  // a ring, which turns by one place in each step
    Row minus_pivots;
    std::span<std::uint32_t> erasures;
    std::span<std::uint32_t> errors;
    std::size_t degree;  // no recurrence has a higher term
  };

  void start(Strip& strip) const;
  void find_discrepancies(const Strip& strip, std::size_t step, Row out) const;
  void take_step(Strip& strip, std::size_t step, ConstRow discrepancies) const;
  void for_each_strip(std::size_t work_each, FunctionRef<void(Strip&)> work) const;

  const Level& level_;
  const Field& field_;
  std::span<Strip> strips_;
};

}  // namespace reedbed::detail
