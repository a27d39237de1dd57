#include "rs/lane_plan.hpp"

#include <algorithm>

namespace reedbed::detail {
namespace {

using kernel::kCoset;
using kernel::kGroup;

constexpr std::size_t round_up(std::size_t value, std::size_t unit) {
  return (value + unit - 1) / unit * unit;
}

// Takes a slot to its point. A Cantor basis starts at 1, and b^2 + b is the element before b.
ByteMap cantor_points(const Field& field) {
  ByteMap basis;
  for (std::size_t i = 1; i < 8; ++i) {
    std::uint8_t b = 2;
    while ((field.multiply(b, b) ^ b) != basis.images[i - 1]) ++b;
    basis.images[i] = b;
  }
  return basis;
}

}  // namespace

// A locator has no factor for the point 0. Read from the last to the first, the same checks are on
// the reciprocal points, and 0 becomes infinity, which Euclid's algorithm shows as a lost degree.
std::vector<LanePlan::Column> LanePlan::columns_of(const Grs& code) {
  const Field& field = *code.field;
  const bool invert = std::count(code.points.begin(), code.points.end(), 0) != 0;
  const std::size_t top = std::max<std::size_t>(code.checks(), 1) - 1;
  std::vector<Column> columns;
  for (std::size_t j = 0; j < code.length(); ++j) {
    const Element x = code.points[j];
    const Element w = code.weights[j];
    columns.push_back(invert && x != 0
                          ? Column{field.inverse(x), field.multiply(w, field.power(x, top))}
                          : Column{x, w});
  }
  return columns;
}

LanePlan::LanePlan(const Grs& code, const kernel::Kernel& kernel)
    : field_(*code.field, code.to_wire, kernel), twiddle_(kernel), weight_(kernel) {
  view_.field = field_.tables();
  view_.length = code.length();
  view_.checks = code.checks();

  const std::size_t matrix_cost = code.length() * round_up(code.checks(), kGroup);
  const std::size_t fft_cost = 256 * (3 + round_up(code.checks(), kCoset) / kCoset);
  if (code.field->size() == 256 && fft_cost < matrix_cost) {
    syndrome_cost_ = fft_cost;
    plan_fft(*code.field, columns_of(code));
  } else {
    syndrome_cost_ = matrix_cost;
    plan_matrices(*code.field, columns_of(code));
  }

  view_.present = present_.data();
  view_.column = column_.data();
  view_.locator = locator_.data();
  view_.unweight = unweight_.data();
  view_.top_power = top_power_.data();
  view_.reciprocal = reciprocal_.data();
}

void LanePlan::place(const Field& field, std::size_t slot, std::size_t index,
                     const Column& column) {
  present_[slot / kGroup] |= static_cast<std::uint8_t>(1U << slot % kGroup);
  column_[slot] = static_cast<std::uint8_t>(index);
  locator_[slot] = field_.inner(column.locator);
  unweight_[slot] = field_.inner(field.inverse(column.weight));
  if (column.locator != 0) {
    top_power_[slot] = field_.inner(field.power(column.locator, view_.checks - 1));
    reciprocal_[index] = field_.inner(field.inverse(column.locator));
  } else {
    view_.has_infinity = true;
    view_.infinity_slot = static_cast<std::uint8_t>(slot);
    view_.infinity_weight = static_cast<std::uint8_t>(column.weight);
  }
}

void LanePlan::plan_matrices(const Field& field, const std::vector<Column>& columns) {
  const std::size_t checks = view_.checks;
  check_matrix_ = LaneMatrix(checks, columns.size());
  powers_ = LaneMatrix(columns.size(), checks + 1);
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const auto [locator, weight] = columns[j];
    place(field, j, j, columns[j]);
    Element power = 1;
    for (std::size_t i = 0; i <= checks; ++i, power = field.multiply(power, locator)) {
      powers_.set(j, i, power);
      if (i < checks && locator != 0) check_matrix_.set(i, j, field.multiply(weight, power));
    }
    if (locator == 0 && checks != 0) check_matrix_.set(checks - 1, j, weight);
  }
  view_.slots = columns.size();
  view_.check_matrix = check_matrix_.view();
  view_.powers = powers_.view();
}

void LanePlan::plan_fft(const Field& field, const std::vector<Column>& columns) {
  const ByteMap point = cantor_points(field);
  const ByteMap slot_of = point.inverse(256);
  ByteTable weights{};
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const std::size_t slot = slot_of(columns[j].locator);
    place(field, slot, j, columns[j]);
    if (slot != 0) weights[slot] = static_cast<std::uint8_t>(columns[j].weight);
  }
  for (Element slot = 0; slot < 256; ++slot) {
    weight_.push_back(field_.times(weights[slot]));
    if (slot % 2 == 0) twiddle_.push_back(field_.times(point(slot)));
  }
  for (Element coset = 0; coset < 16; ++coset) {
    for (Element block = 0; block < 16; ++block) {
      Element factor = 1;
      for (int bit = 0; bit < 4; ++bit) {
        if (block >> bit & 1) factor = field.multiply(factor, point(coset >> bit));
      }
      block_factor_[coset * 16 + block] = static_cast<std::uint8_t>(factor);
    }
  }
  view_.slots = 256;
  view_.fft = {twiddle_.data(), weight_.data(), block_factor_.data()};
}

}  // namespace reedbed::detail
