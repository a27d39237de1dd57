#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "reference/model.hpp"

namespace reedbed::reference {

// The keys of `rm:`.
struct ReedMuller {
  Field field;
  Word points;
  std::size_t vars;
  std::size_t degree;

  [[nodiscard]] std::size_t length() const;
  [[nodiscard]] std::size_t distance() const;
};

// Encodes by adding up every monomial at every point.
[[nodiscard]] Model model(const ReedMuller& code);

// Symbol i has the uncertainty doubts[i] / scale.
struct WeightedWord {
  Word symbols;
  std::vector<std::uint64_t> doubts;
  std::uint64_t scale;

  // Kim and Kopparty's weighted distance, times 2 scale.
  [[nodiscard]] std::uint64_t distance(WordView codeword) const;
};

// Kim and Kopparty's Algorithms 1 and 2, line by line: rows run along the last variable, and each
// is decoded afresh in every round. Gives the codeword within half the distance, if there is one.
[[nodiscard]] std::optional<Word> kim_kopparty(const ReedMuller& code, const WeightedWord& word);

}  // namespace reedbed::reference
