#include "patterns.hpp"

#include <algorithm>

namespace reedbed::test {
namespace {

Word shuffled(std::size_t count, Random& random) {
  Word order = random.distinct(count, count);
  if (!random.one_in(8)) std::iter_swap(order.begin(), std::ranges::find(order, Symbol{0}));
  return order;
}

struct Axis {
  Axis(const ReedMuller& code, std::size_t axis)
      : size(code.points.size()), rows(code.length() / size) {
    for (std::size_t i = axis + 1; i < code.vars; ++i) stride *= size;
  }

  [[nodiscard]] std::size_t position(std::size_t row, std::size_t place) const {
    return (row / stride * size + place) * stride + row % stride;
  }

  std::size_t size;
  std::size_t rows;
  std::size_t stride = 1;
};

// The non-zero values of a polynomial in one variable with as many roots as its degree.
std::vector<Hit> lightest_row(const ReedMuller& code, std::size_t degree, Symbol leading,
                              Random& random) {
  const Word order = shuffled(code.points.size(), random);
  std::vector<Hit> row;
  for (const Symbol place : WordView(order).first(order.size() - degree)) {
    Symbol value = leading;
    for (const Symbol root : WordView(order).last(degree))
      value =
          code.field.multiply(value, code.field.subtract(code.points[place], code.points[root]));
    row.push_back({place, value});
  }
  return row;
}

// All rows lie alike about one coefficient, so that their guesses agree on a wrong codeword.
std::vector<Hit> misled_rows(const ReedMuller& code, Pattern pattern, const Axis& axis,
                             Random& random) {
  constexpr std::size_t kKinds = 4;
  const std::size_t degree = random.one_in(2) ? code.degree : random.between(0, code.degree);
  const Symbol leading = random.symbol_other_than(0, code.field.size());
  std::vector<std::vector<Hit>> kinds(kKinds);
  for (auto& kind : kinds) kind = lightest_row(code, degree, leading, random);
  const std::size_t weight = axis.size - degree;
  std::vector<Hit> all;
  for (const Symbol row : shuffled(axis.rows, random)) {
    const std::size_t count = pattern == Pattern::kRowsJustPastHalf ? weight / 2 + 1
                              : pattern == Pattern::kRowsToOtherCodewords
                                  ? weight
                                  : random.between(1, weight);
    for (const Hit& hit : std::span(kinds[random.below(kKinds)]).first(count))
      all.push_back({axis.position(row, hit.position), hit.error});
  }
  return all;
}

}  // namespace

ReedMuller on_random_points(const Keys& keys, Random& random) {
  return {reference::Field::of_size(keys.q), random.distinct(keys.size, keys.q), keys.vars,
          keys.degree};
}

std::vector<Hit> hits(const ReedMuller& code, Pattern pattern, std::size_t axis, Random& random) {
  const Axis along(code, axis);
  const auto any_error = [&] { return random.symbol_other_than(0, code.field.size()); };
  std::vector<Hit> all;
  switch (pattern) {
    case Pattern::kScattered:
      for (const Symbol position : shuffled(code.length(), random))
        all.push_back({position, any_error()});
      return all;
    case Pattern::kWholeRows:
      for (const Symbol row : shuffled(along.rows, random)) {
        for (std::size_t place = 0; place < along.size; ++place)
          all.push_back({along.position(row, place), any_error()});
      }
      return all;
    case Pattern::kWholePlanes:
      for (const Symbol place : shuffled(along.size, random)) {
        for (std::size_t row = 0; row < along.rows; ++row)
          all.push_back({along.position(row, place), any_error()});
      }
      return all;
    case Pattern::kTowardNeighbour:
    case Pattern::kTowardNeighbourByRows: {
      const std::vector<Hit> line = lightest_row(code, code.degree, any_error(), random);
      for (const Symbol row : shuffled(along.rows, random)) {
        for (const Hit& hit : line) all.push_back({along.position(row, hit.position), hit.error});
      }
      for (std::size_t i = 1; pattern == Pattern::kTowardNeighbour && i < all.size(); ++i)
        std::swap(all[i], all[random.between(i, all.size() - 1)]);
      return all;
    }
    default:
      return misled_rows(code, pattern, along, random);
  }
}

}  // namespace reedbed::test
