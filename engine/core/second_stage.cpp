#include "core/second_stage.hpp"

#include <algorithm>

namespace reedbed::detail {

Summary SecondStage::decode_failures(const Field& field, Batch batch, WordCorrector correct) const {
  Scratch scratch;
  if (!batch.corrected) {
    batch.corrected = scratch.take<std::int32_t>(batch.count).data();
    std::fill_n(batch.corrected, batch.count, 0);
  }
  Summary summary = first_->decode(batch);
  if (summary.failed == 0) return summary;
  summary.words -= summary.failed;
  summary.failed = 0;
  return summary += decode_word_by_word(shape(), field, batch, correct, Words::kFailedOnes);
}

}  // namespace reedbed::detail
