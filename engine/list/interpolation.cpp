// Koetter's algorithm: a basis with one polynomial for each leading power of y meets the
// constraints one by one. Here a polynomial is known only by its values on the constraints still to
// come, so that a step is a few long row operations. The steps are logged, and only the winner's
// coefficients are ever computed, by running the log backwards.
//
// Constraint (a, b) of a point is that the Hasse derivative of those orders in x and y vanishes
// there. Multiplying by x - c takes its value to (x_point - c) value(a, b) + value(a - 1, b). So
// the constraints of one a form a plane, and each plane is ordered as a prefix of the plane before
// it. A row holds the planes last to first, and is used up from its end.
#include "list/interpolation.hpp"

#include <algorithm>

#include "core/rounding.hpp"

namespace reedbed::detail {
namespace {

class Elimination {
 public:
  Elimination(const Field& field, Scratch& scratch, const Zeros& zeros, const Monomials& monomials)
      : field_(field),
        monomials_(monomials),
        degrees_(scratch.take<std::int64_t>(monomials.y_terms)) {
    lay_out_planes(scratch, zeros);
    stride_ = padded(constraints());
    values_ = field.zeros(scratch, monomials.y_terms * stride_);
    xs_ = field.zeros(scratch, padded(plane_size(0)));
    ones_ = field.row(scratch, xs_.size());
    fill(ones_, 1);
    gaps_ = field.row(scratch, xs_.size());
    pivots_ = scratch.take<std::uint32_t>(constraints());
    multipliers_ = field.zeros(scratch, constraints() * monomials.y_terms);
    start_with_powers_of_y(zeros);
  }

  void run() {
    for (std::size_t plane = 0; plane < planes(); ++plane) {
      for (std::size_t entry = plane_size(plane); entry-- > 0;) meet(plane, entry);
    }
  }

  [[nodiscard]] std::optional<std::size_t> least() const {
    const auto best = static_cast<std::size_t>(std::min_element(degrees_.begin(), degrees_.end()) -
                                               degrees_.begin());
    if (degrees_[best] >= monomials_.degree_limit) return std::nullopt;
    return best;
  }

  [[nodiscard]] std::int64_t degree(std::size_t j) const { return degrees_[j]; }

  // Keeps `winner` as a combination of the basis as it was before each step, back to the powers of
  // y. `q` is zero, and its coefficients have room for one more term than they will get.
  void replay(std::size_t winner, const Bivariate& q) const {
    Scratch scratch;
    const std::size_t count = q.y_terms;
    const Row sum = field_.row(scratch, q.x_terms);
    const auto sizes = scratch.take<std::size_t>(count);
    std::fill(sizes.begin(), sizes.end(), 0);
    sizes[winner] = 1;
    q[winner].set(0, 1);
    for (std::size_t step = steps_; step-- > 0;) {
      const std::size_t pivot = pivots_[step];
      const ConstRow multipliers = multipliers_.slice(step * count, count);
      std::size_t size = sizes[pivot] + (sizes[pivot] != 0);
      for (std::size_t j = 0; j < count; ++j)
        size = multipliers[j] != 0 ? std::max(size, sizes[j]) : size;
      sizes[pivot] = size;
      // The element before a coefficient is a zero, so starting there multiplies it by x.
      const Row mine = q[pivot].first(padded(size));
      field_.add_combination(sum.first(mine.size()),
                             ConstRow(mine.data() - mine.width(), mine.size(), mine.width()),
                             multipliers, q.all, static_cast<std::ptrdiff_t>(q.x_terms));
      copy(mine, sum);
    }
  }

 private:
  [[nodiscard]] std::size_t planes() const { return starts_.size() - 1; }
  [[nodiscard]] std::size_t constraints() const { return starts_[0]; }
  [[nodiscard]] std::size_t plane_start(std::size_t a) const { return starts_[a + 1]; }
  [[nodiscard]] std::size_t plane_size(std::size_t a) const {
    return a < planes() ? starts_[a] - starts_[a + 1] : 0;
  }
  [[nodiscard]] Row values(std::size_t j) const { return values_.slice(j * stride_, stride_); }

  // Plane a has the entries of plane a + 1, and then (a, m - 1 - a) for each point with m > a.
  void lay_out_planes(Scratch& scratch, const Zeros& zeros) {
    const auto& all = zeros.multiplicities;
    const std::size_t count = all.empty() ? 1 : all.front();
    starts_ = scratch.take<std::size_t>(count + 1);
    starts_[count] = 0;
    std::size_t points = all.empty() ? zeros.xs.size() : 0;
    for (std::size_t a = count, size = 0; a-- > 0;) {
      while (points < all.size() && all[points] > a) ++points;
      size += points;
      starts_[a] = starts_[a + 1] + size;
    }
  }

  // y^j is y y^(j - 1), so its value (0, b) is y_point value(0, b) + value(0, b - 1).
  void start_with_powers_of_y(const Zeros& zeros) {
    for (std::size_t j = 0; j < degrees_.size(); ++j)
      degrees_[j] = static_cast<std::int64_t>(j) * monomials_.y_weight;
    for (std::size_t a = planes(); a-- > 0;) {
      const std::size_t at = plane_size(a + 1);
      const std::size_t points = plane_size(a) - at;
      const std::size_t deeper = at - plane_size(a + 2);  // the points for which b > 0
      copy(xs_.slice(at, points), zeros.xs);
      const auto group = [&](std::size_t j) {
        return values(j).slice(plane_start(0) + at, points);
      };
      fill(group(0).from(deeper), 1);
      for (std::size_t j = 1; j < degrees_.size(); ++j) {
        field_.multiply(group(j), group(j - 1), zeros.ys);
        field_.add(group(j).first(deeper), group(j),
                   values(j - 1).from(plane_start(0) + at - deeper));
      }
    }
  }

  void meet(std::size_t plane, std::size_t entry) {
    const std::size_t at = plane_start(plane) + entry;
    const std::size_t count = degrees_.size();
    const Row multipliers = multipliers_.slice(steps_ * count, count);
    // A polynomial past the limit can never again help one that is within it.
    std::size_t pivot = count;
    std::int64_t lowest = monomials_.degree_limit;
    for (std::size_t j = 0; j < count; ++j) {
      const Element value = degrees_[j] < monomials_.degree_limit ? values(j)[at] : 0;
      multipliers.set(j, value);
      if (value != 0 && degrees_[j] < lowest) lowest = degrees_[pivot = j];
    }
    if (pivot == count) return;

    const Row chosen = values(pivot).first(padded(at + 1));
    const Element scale = field_.negate(field_.inverse(multipliers[pivot]));
    for (std::size_t j = 0; j < count; ++j) {
      if (j == pivot || multipliers[j] == 0) continue;
      const Element multiplier = field_.multiply(multipliers[j], scale);
      multipliers.set(j, multiplier);
      field_.add_scaled(values(j).first(chosen.size()), values(j), multiplier, chosen);
    }

    const Element minus_x = field_.negate(xs_[entry]);
    multipliers.set(pivot, minus_x);
    field_.add_scaled(gaps_.first(padded(std::max(entry + 1, plane_size(plane + 1)))), xs_, minus_x,
                      ones_);
    for (std::size_t a = planes() - 1; a > plane; --a) {
      const Row part = chosen.slice(plane_start(a), plane_size(a));
      field_.add_product(part, chosen.from(plane_start(a - 1)), part, gaps_);
    }
    const Row rest = chosen.slice(plane_start(plane), planes() == 1 ? chosen.size() : entry + 1);
    field_.multiply(rest, rest, gaps_);
    ++degrees_[pivot];
    pivots_[steps_++] = static_cast<std::uint32_t>(pivot);
  }

  const Field& field_;
  Monomials monomials_;
  std::span<std::int64_t> degrees_;
  std::span<std::size_t> starts_;  // [a]: the constraints in plane a and those after it
  std::size_t stride_ = 0;
  Row values_;
  Row xs_;  // of plane 0's entries
  Row ones_;
  Row gaps_;
  std::size_t steps_ = 0;
  std::span<std::uint32_t> pivots_;
  Row multipliers_;  // for each step: what each polynomial gained of the pivot; -x for the pivot
};

}  // namespace

std::optional<Interpolant> interpolate(const Field& field, Scratch& home, const Zeros& zeros,
                                       const Monomials& monomials) {
  const auto count = static_cast<std::int64_t>(monomials.y_terms);
  const auto longest = static_cast<std::size_t>(
      monomials.degree_limit - std::min<std::int64_t>(0, (count - 1) * monomials.y_weight));
  const std::size_t x_terms = padded(longest + 1);
  const Bivariate q{
      field.zeros(home, kernel::kMaxLanes + monomials.y_terms * x_terms).from(kernel::kMaxLanes),
      monomials.y_terms, x_terms};

  Scratch scratch;
  Elimination elimination(field, scratch, zeros, monomials);
  elimination.run();
  const auto winner = elimination.least();
  if (!winner) return std::nullopt;
  elimination.replay(*winner, q);
  return Interpolant{q, *winner, elimination.degree(*winner)};
}

}  // namespace reedbed::detail
