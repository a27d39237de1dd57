#pragma once

#include <optional>
#include <string>

#include "patterns.hpp"
#include "support/codec.hpp"

namespace reedbed::test {

inline constexpr Symbol kSure = 255;
inline constexpr const char* kFast = "decoder=kim-kopparty-fast";

// What the decoder is told beside the symbols.
enum class Side { kNothing, kErasures, kReliabilities };
inline constexpr Side kSides[] = {Side::kNothing, Side::kErasures, Side::kReliabilities};

// The last weighted distance that is below reach / 2, or the first that is not. Twice as far is
// where a word has become its neighbour, or noise.
enum class Distance { kJustInside, kJustOutside, kUpToTwiceAsFar };

// The distance, less what kim-kopparty-fast gives up for each of `times` variables. 0 if that is
// all.
[[nodiscard]] std::size_t fast_reach(const ReedMuller& code, std::size_t times);

// Random codewords, and what arrives of them.
struct Arrivals {
  // The words take every pattern along every axis in turn, from a random start.
  Arrivals(const ReedMuller& code, std::size_t count, Side told, std::size_t reach,
           Distance distance, Random& random);

  [[nodiscard]] reference::WeightedWord weighted(std::size_t word) const;
  // Non-zero where the reliability is 0.
  [[nodiscard]] Words erased() const;

  // On every kernel, which must agree. Nothing for a word that fails, which must be untouched.
  [[nodiscard]] std::vector<std::optional<Word>> decode(const std::string& options) const;

  std::string spec;
  Side side;
  Words sent;
  Words received;
  Words reliabilities;
};

// Words for each pattern to go along each axis so many times, at full load.
[[nodiscard]] std::size_t rounds_of_patterns(const ReedMuller& code, std::size_t rounds);

}  // namespace reedbed::test
