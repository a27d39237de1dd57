// One guess at how a recording was made, and its trial by decoding.
#pragma once

#include <reedbed/code.hpp>

#include <string>

#include "identify/layout.hpp"
#include "identify/spectrum.hpp"

namespace reedbed::cli {

// How words are cut from the blocks of a layout.
struct Cut {
  unsigned n;
  unsigned interleave;
  Randomiser randomiser = Randomiser::kNone;

  [[nodiscard]] std::size_t block_bytes() const { return n * interleave; }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the 0 in a defaulted <=>
  friend auto operator<=>(const Cut&, const Cut&) = default;
};

struct Hypothesis {
  Cut cut;
  Alphabet alphabet;
  Roots roots;

  // A code string, without the keys that have their default.
  [[nodiscard]] std::string spec() const;
};

struct Evidence {
  Summary words;
  std::size_t telling = 0;  // the different words that decoded, and are not trivial
  // Noise reaches so many with a chance of at most 2^-bits.
  double bits = 0;
};

// Those of the blocks that the sample holds in full.
[[nodiscard]] std::vector<Start> block_starts(Sample sample, const Layout& layout, Cut cut);

[[nodiscard]] Evidence weigh(Sample sample, const Layout& layout, const Hypothesis& hypothesis);

}  // namespace reedbed::cli
