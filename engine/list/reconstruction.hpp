#pragma once

#include <reedbed/list.hpp>

#include <memory>
#include <span>

#include "core/function_ref.hpp"
#include "list/plan.hpp"
#include "poly/point_set.hpp"
#include "rs/grs.hpp"

namespace reedbed::detail {

// Polynomial reconstruction on a code's points: interpolation, then roots.
class Reconstructor {
 public:
  // Both rows are as the wire has them, and last only for the call.
  using Visit = FunctionRef<void(ConstRow message, ConstRow codeword)>;

  explicit Reconstructor(Grs code);

  [[nodiscard]] const Grs& code() const { return code_; }

  // Visits at most plan.list_size codewords, among which is every one whose right guesses weigh
  // plan.degree_limit or more. The guesses are distinct and heaviest first, and here a weight is a
  // multiplicity. Q gives y the weight `y_weight`, which is at least k - 1.
  void visit_codewords(std::span<const Guess> guesses, const ListPlan& plan, std::size_t y_weight,
                       Visit visit) const;

 private:
  Grs code_;
  Vector multipliers_;
  Vector divisors_;
  std::unique_ptr<const PointSet> points_;
};

}  // namespace reedbed::detail
