#pragma once

#include <optional>

#include "core/codec.hpp"
#include "rs/parity_filler.hpp"
#include "rs/word_decoder.hpp"

namespace reedbed::detail {

// A Reed-Solomon code over any field and of any length, one word at a time.
class WordCodec final : public Codec {
 public:
  WordCodec(Shape shape, const Grs& code);

  void encode(const std::uint8_t* messages, std::uint8_t* words, std::size_t count) const override;
  void extract(const std::uint8_t* words, std::uint8_t* messages, std::size_t count) const override;
  [[nodiscard]] Summary decode(const Batch& batch) const override;

 private:
  Grs code_;
  WordDecoder decoder_;
  std::optional<ParityFiller> parity_;         // if systematic
  std::unique_ptr<const PointSet> evaluator_;  // if not
  std::optional<Interpolator> interpolator_;   // if not; on the first k points
};

}  // namespace reedbed::detail
