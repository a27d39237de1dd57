#include "rs/parity_filler.hpp"

#include "poly/polynomial.hpp"
#include "poly/product.hpp"

namespace reedbed::detail {

ParityFiller::ParityFiller(const Grs& code)
    : field_(*code.field), recurrence_(field_.vector(code.checks() + 1)) {
  const ConstRow points = code.points.row().slice(code.parity_offset(), code.checks());
  points_ = PointSet::make(field_, points, points.size());
  reversed_vanishing(field_, recurrence_, points);
  scales_ = lagrange_weights(field_, points, code.weights.row().from(code.parity_offset()));
  field_.scale(scales_, field_.negate(1), scales_);
}

void ParityFiller::fill(Row parity, ConstRow syndromes) const {
  Scratch scratch;
  const Row evaluator = field_.row(scratch, parity.size());
  product_terms(field_, parity, syndromes, recurrence_);
  copy_reversed(evaluator, parity);
  points_->evaluate(parity, evaluator);
  field_.multiply(parity, parity, scales_);
}

}  // namespace reedbed::detail
