#pragma once

#include "core/second_stage.hpp"
#include "rs/grs.hpp"
#include "rs/word_decoder.hpp"

namespace reedbed::detail {

// Welch and Berlekamp's decoder: the error locator is the denominator of the least rational
// function through the word.
//
// It works on the word less the codeword that matches it in all but r positions. What is left is
// zero elsewhere, so only r points constrain the function, and their values follow from the
// syndromes. Any r of the code's points will do for this, whether erased or not.
class WelchBerlekamp final : public SecondStage {
 public:
  // `screen` has radius 0: it settles the words without errors.
  WelchBerlekamp(Shape shape, std::unique_ptr<const Codec> screen, const Grs& code);

  [[nodiscard]] Summary decode(const Batch& batch) const override;

 private:
  // As shortest_recurrence, where the degree is at most half the sequence's size.
  std::size_t solve(Row recurrence, ConstRow syndromes) const;

  Grs code_;
  WordDecoder decoder_;
  std::unique_ptr<const PointSet> check_points_;
  Vector check_recurrence_;
};

}  // namespace reedbed::detail
