#pragma once

#include <optional>
#include <span>

#include "rm/grid.hpp"
#include "rs/word_decoder.hpp"

namespace reedbed::detail {

// Algorithm 6's coin tosses. They depend on the seed and on where in the word they are made.
struct Coins {
  std::uint64_t seed;
  std::size_t repeats;
};

// Reed-Solomon decoding with uncertainties on one line of the grid. Forney's method tries every
// threshold of doubt for erasing. Algorithm 6, with coins, erases each symbol with its uncertainty
// as the chance, and tries again a few times.
class LineDecoder {
 public:
  struct Result {
    Errata errata;
    std::uint64_t distance;  // as Weighted::distance
  };

  LineDecoder(const Grid& grid, std::size_t most_checks, std::optional<Coins> coins);

  void compute_syndromes(Row syndromes, ConstRow line) const {
    decoder_.compute_syndromes(syndromes, line);
  }

  // The codeword within half the distance, if it is found. The result lives in `home`. `place`
  // tells this call from the word's others.
  [[nodiscard]] std::optional<Result> decode(Scratch& home, ConstRow syndromes,
                                             std::span<const std::uint32_t> doubts,
                                             std::uint64_t scale, std::uint64_t place) const;

 private:
  using Attempt = FunctionRef<bool(std::span<const Position> erasures)>;

  static void try_thresholds(std::size_t checks, std::span<const std::uint32_t> doubts,
                             std::uint64_t scale, Attempt attempt);
  void try_coins(std::span<const std::uint32_t> doubts, std::uint64_t scale, std::uint64_t place,
                 Attempt attempt) const;

  const Field& field_;
  WordDecoder decoder_;
  std::optional<Coins> coins_;
};

// Names a call's part in its caller's work.
std::uint64_t place_within(std::uint64_t place, std::uint64_t part);

}  // namespace reedbed::detail
