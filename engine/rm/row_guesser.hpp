#pragma once

#include <cstdint>
#include <span>

#include "rm/grid.hpp"
#include "rm/weighted.hpp"

namespace reedbed::detail {

// One level of Kim and Kopparty's recursion, as its rows see it.
struct Level {
  const Grid& grid;
  Weighted word;
  // Slab j is every row's power sum j. Those below a round's `checks` are the errors' syndromes,
  // and slab `checks` is one such syndrome plus the wanted coefficient.
  ConstSlabs sums;
  // Slab e is the coefficient of y^e, once its round is over.
  ConstSlabs terms;

  // The rounds run from this many checks up to size - 1.
  [[nodiscard]] std::size_t first_checks() const { return grid.size() - terms.count; }
  [[nodiscard]] std::uint32_t doubt(std::size_t y, std::size_t lane) const {
    return word.doubt(y * sums.lanes + lane);
  }
};

// Decodes the rows, round after round, to guess at their leading coefficients.
class RowGuesser {
 public:
  // Returns the scale of the doubts. It is the word's scale times a width, which is checks + 1
  // unless the guesser gives up some of that for speed.
  virtual std::uint64_t guess(std::size_t checks, Row guesses, std::span<std::uint32_t> doubts) = 0;
  // Takes in by how much each guess was too high. Slab `checks` is now a syndrome too.
  virtual void learn(std::size_t checks, ConstRow misses) = 0;

 protected:
  ~RowGuesser() = default;
};

}  // namespace reedbed::detail
