#pragma once

#include "rm/line_decoder.hpp"
#include "rm/row_guesser.hpp"

namespace reedbed::detail {

// What a decoder gives up of each row's distance. Algorithm 2 gives up nothing.
struct Slack {
  std::size_t for_coins = 0;  // beta sqrt(n)
  std::size_t spare = 0;      // Algorithm 4's e: rows are decoded only once in e + 1 rounds
};

// For rows with any uncertainties: Algorithms 2 and 4. A row's codeword stays its answer for as
// long as its guesses come true, so only the other rows are decoded again.
class SoftRows final : public RowGuesser {
 public:
  SoftRows(Scratch& home, const Level& level, const LineDecoder& lines, Slack slack,
           std::uint64_t place);

  std::uint64_t guess(std::size_t checks, Row guesses, std::span<std::uint32_t> doubts) override;
  void learn(std::size_t checks, ConstRow misses) override;

 private:
  void decode_row(std::size_t lane, std::size_t checks);

  const Level& level_;
  const LineDecoder& lines_;
  Slack slack_;
  std::uint64_t place_;
  Slabs predicted_;  // the syndromes of each row's errors, in every round
  std::span<std::uint64_t> distances_;
};

}  // namespace reedbed::detail
