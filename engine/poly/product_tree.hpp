#pragma once

#include <vector>

#include "poly/point_set.hpp"

namespace reedbed::detail {

// Any points. The power sums are the series of sum_j values[j] / (1 - points[j] x), and these
// fractions are added up a binary tree of their denominators. Evaluation is the same steps
// transposed (Bostan, Lecerf and Schost).
class ProductTree final : public PointSet {
 public:
  ProductTree(const Field& field, ConstRow points, std::size_t terms);

  void evaluate(Row values, ConstRow polynomial) const override;
  void power_sums(Row sums, ConstRow values) const override;

 private:
  // Level 0 is the leaves.
  [[nodiscard]] ConstRow denominator(std::size_t level, std::size_t node) const;
  // The terms that a numerator of this level has, of the first `count`.
  [[nodiscard]] std::size_t terms_at(std::size_t level, std::size_t count) const;

  const Field& field_;
  std::size_t leaves_;
  std::size_t leaf_size_;
  // Padded with zeros. Leaf l has the points l, l + leaves_, ..., so one row operation serves a
  // point of every leaf.
  Vector points_;
  std::vector<Vector> denominators_;
  Vector root_inverse_;
};

}  // namespace reedbed::detail
