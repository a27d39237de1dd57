#pragma once

#include <reedbed/list.hpp>

#include <cstdint>
#include <optional>
#include <span>

namespace reedbed::detail {

// A decoder that can list. A word's guesses are in range, distinct, of positive weight, and sorted
// by position. With a score, it lists the codewords whose right guesses weigh that much; without,
// those that the guesses miss in at most the codec's radius of positions.
class Lister {
 public:
  virtual ~Lister() = default;

  // Throws Error if this word is past the Johnson bound or the budget.
  virtual void check(std::span<const Guess> guesses, std::optional<std::uint64_t> score) const = 0;
  // In any order.
  [[nodiscard]] virtual Candidates list(std::span<const Guess> guesses,
                                        std::optional<std::uint64_t> score) const = 0;
  [[nodiscard]] virtual std::optional<ListCost> cost(std::size_t radius) const = 0;
};

// How a codeword fares against a word's guesses.
struct Agreement {
  std::size_t distance = 0;
  std::uint64_t score = 0;
};

template <class Symbols>
Agreement agreement(std::span<const Guess> guesses, const Symbols& codeword) {
  Agreement result;
  for (std::size_t i = 0; i < guesses.size(); ++i) {
    const Guess& guess = guesses[i];
    result.distance += i == 0 || guesses[i - 1].position != guess.position;
    if (codeword[guess.position] != guess.symbol) continue;
    --result.distance;
    result.score += guess.weight;
  }
  return result;
}

}  // namespace reedbed::detail
