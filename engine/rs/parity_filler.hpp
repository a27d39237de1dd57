#pragma once

#include <memory>

#include "poly/point_set.hpp"
#include "rs/grs.hpp"

namespace reedbed::detail {

// The parity of a systematic code is the erasures that its message leaves: Forney's formula, with
// a locator that never changes.
class ParityFiller {
 public:
  explicit ParityFiller(const Grs& code);

  // From the syndromes of the word that has the message and zeros for parity.
  void fill(Row parity, ConstRow syndromes) const;

 private:
  const Field& field_;
  std::unique_ptr<const PointSet> points_;
  Vector recurrence_;
  Vector scales_;
};

}  // namespace reedbed::detail
