// Reed-Muller codes, and the error patterns that are hardest for them.
#pragma once

#include <vector>

#include "reference/reed_muller.hpp"
#include "support/random.hpp"

namespace reedbed::test {

using reference::ReedMuller;

struct Keys {
  std::uint64_t q;
  std::size_t size;
  std::size_t vars;
  std::size_t degree;
};

// On a random set, in random order.
[[nodiscard]] ReedMuller on_random_points(const Keys& keys, Random& random);

// A "row" is a line along the chosen axis. A "plane" holds that coordinate fixed.
enum class Pattern {
  kScattered,
  kWholeRows,
  kWholePlanes,
  kRowsJustPastHalf,  // of the way to another row codeword
  kRowsToOtherCodewords,
  kRowsAnyWayToOtherCodewords,
  kTowardNeighbour,  // a codeword at the minimum distance, in random order
  kTowardNeighbourByRows,
};
inline constexpr std::size_t kPatterns = 8;

struct Hit {
  std::size_t position;
  Symbol error;  // never 0
};

// In the order in which to apply them, until the radius is spent. Most start at the first symbol,
// because a decoder that finds the grid's corner clean has nothing more to do.
[[nodiscard]] std::vector<Hit> hits(const ReedMuller& code, Pattern pattern, std::size_t axis,
                                    Random& random);

}  // namespace reedbed::test
