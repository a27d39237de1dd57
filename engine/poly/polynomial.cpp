#include "poly/polynomial.hpp"

#include <algorithm>

#include "poly/product.hpp"

namespace reedbed::detail {

void reversed_vanishing(const Field& field, Row out, ConstRow points) {
  constexpr std::size_t kOneByOne = 64;
  const std::size_t size = points.size();
  if (size <= kOneByOne) {
    // The product grows downward from the last place, so that each step reads ahead of its writes.
    Scratch scratch;
    const Row monic = field.zeros(scratch, size + 1);
    monic.set(size, 1);
    for (std::size_t i = 0; i < size; ++i) {
      const Row part = monic.slice(size - 1 - i, i + 1);
      field.add_scaled(part, part, field.negate(points[i]), monic.from(size - i));
    }
    return copy_reversed(out, monic);
  }
  Scratch scratch;
  const Row left = field.row(scratch, size / 2 + 1);
  const Row right = field.row(scratch, size - size / 2 + 1);
  reversed_vanishing(field, left, points.first(size / 2));
  reversed_vanishing(field, right, points.from(size / 2));
  product_terms(field, out, left, right);
}

// Newton's iteration: if a g = 1 + e x^known, the next terms are those of -g e.
void invert_series(const Field& field, Row out, ConstRow a) {
  if (out.empty()) return;
  Scratch scratch;
  const Row excess = field.row(scratch, out.size());
  out.set(0, field.inverse(a[0]));
  for (std::size_t known = 1; known < out.size(); known *= 2) {
    const Row next = out.clip(known, known);
    product_terms(field, excess.first(next.size()), a, out.first(known), known);
    product_terms(field, next, excess.first(next.size()), out.first(known));
    field.scale(next, field.negate(1), next);
  }
}

void differentiate(const Field& field, Row out, ConstRow a) {
  Element count = 0;
  for (std::size_t i = 0; i < out.size(); ++i) out.set(i, count = field.add(count, 1));
  field.multiply(out, out, a.from(1));
}

// Baby steps and giant steps, which leaves nearly all the work to the cheaper constant multiples.
void evaluate(const Field& field, Row values, ConstRow a, ConstRow points) {
  constexpr std::size_t kPointsAtOnce = 256;
  if (a.empty()) return clear(values);
  std::size_t baby = 1;
  while (baby * baby < a.size()) ++baby;
  Scratch scratch;
  const Row powers = field.row(scratch, (baby + 1) * kPointsAtOnce);
  fill(powers.first(std::min(kPointsAtOnce, points.size())), 1);
  for (std::size_t done = 0; done < points.size(); done += kPointsAtOnce) {
    const Row part = values.clip(done, kPointsAtOnce);
    const auto power = [&](std::size_t i) { return powers.slice(i * kPointsAtOnce, part.size()); };
    for (std::size_t i = 1; i <= baby; ++i)
      field.multiply(power(i), power(i - 1), points.from(done));
    std::size_t at = (a.size() - 1) / baby * baby;
    field.add_combination(part, {}, a.from(at), powers, kPointsAtOnce);
    while (at != 0) {
      at -= baby;
      field.multiply(part, part, power(baby));
      field.add_combination(part, part, a.slice(at, baby), powers, kPointsAtOnce);
    }
  }
}

}  // namespace reedbed::detail
