#pragma once

#include <optional>
#include <vector>

#include "field/lane_field.hpp"
#include "kernel.hpp"
#include "rs/grs.hpp"

namespace reedbed::detail {

// Owns the tables behind a kernel::CheckPlan.
class LanePlan {
 public:
  LanePlan(const Grs& code, const kernel::Kernel& kernel);
  LanePlan(const LanePlan&) = delete;
  LanePlan& operator=(const LanePlan&) = delete;

  [[nodiscard]] const kernel::CheckPlan& view() const { return view_; }
  // What the syndromes cost, in the units of one matrix entry.
  [[nodiscard]] std::size_t syndrome_cost() const { return syndrome_cost_; }

 private:
  struct Column {
    Element locator;  // 0 stands for infinity
    Element weight;
  };

  static std::vector<Column> columns_of(const Grs& code);
  void plan_matrices(const Field& field, const std::vector<Column>& columns);
  void plan_fft(const Field& field, const std::vector<Column>& columns);
  void place(const Field& field, std::size_t slot, std::size_t index, const Column& column);

  LaneField field_;
  LaneMatrix check_matrix_;
  LaneMatrix powers_;
  PackedMaps twiddle_;
  PackedMaps weight_;
  ByteTable block_factor_{};
  ByteTable present_{};
  ByteTable column_{};
  ByteTable locator_{};
  ByteTable unweight_{};
  ByteTable top_power_{};
  ByteTable reciprocal_{};
  std::size_t syndrome_cost_ = 0;
  kernel::CheckPlan view_{};
};

}  // namespace reedbed::detail
