#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace reedbed {

/// A symbol that a position of a word may hold. A position may have several guesses, or none,
/// which erases it. Repeats of one guess add their weights.
struct Guess {
  std::uint32_t position;
  std::uint32_t symbol;
  std::uint32_t weight = 1;
};
using Guesses = std::vector<Guess>;  ///< those of one word, in any order

struct Candidate {
  std::size_t distance;  ///< the positions that have guesses, none of them right
  std::uint64_t score;   ///< the total weight of the right guesses
  std::vector<std::uint32_t> message;
  std::vector<std::uint32_t> codeword;

  friend bool operator==(const Candidate&, const Candidate&) = default;
};
using Candidates = std::vector<Candidate>;  ///< those of one word, best first

/// What it takes to list the codewords near one word.
struct ListCost {
  std::uint64_t multiplicity;
  std::uint64_t list_size;  ///< the most candidates that there can be
  double work;              ///< field multiplications, as the option `work` counts them
  double memory;            ///< bytes on each thread, as the option `memory` counts them
  bool within_budget;
};

}  // namespace reedbed
