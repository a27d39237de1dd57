#pragma once

#include <cstdint>

namespace reedbed::cli {

// The ways in which a decoder can break its guarantee.
enum class Breach : std::uint64_t {
  kNone,
  kTouchedFailure,
  kWrongCount,
  kNotACodeword,
  kPastTheRadius,
  kMissed,
};

// What came of a run of consecutive words. Plain numbers, as ranks exchange it as bytes.
struct Tally {
  std::uint64_t words = 0;
  std::uint64_t failed = 0;
  std::uint64_t miscorrected = 0;
  std::uint64_t wrong_symbols = 0;
  std::uint64_t wrong_bits = 0;
  Breach breach = Breach::kNone;  // by the word that follows those counted

  [[nodiscard]] std::uint64_t lost() const { return failed + miscorrected; }

  // For the words that follow these.
  Tally& operator+=(const Tally& next) {
    words += next.words;
    failed += next.failed;
    miscorrected += next.miscorrected;
    wrong_symbols += next.wrong_symbols;
    wrong_bits += next.wrong_bits;
    breach = next.breach;
    return *this;
  }
};

// Consecutive words of the endless stream that a seed stands for. `first` starts a block. A run
// over them ends early with its `most_lost`th lost word, or before a breach.
struct Stretch {
  std::uint64_t first;
  std::uint64_t words;
  std::uint64_t most_lost;
};

}  // namespace reedbed::cli
