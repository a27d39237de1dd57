// Roth and Ruckenstein's algorithm: a root's constant term c is a root of Q(0, y), and the rest of
// it is a root of Q(x, x y + c).
#include "list/y_roots.hpp"

#include <algorithm>

#include "poly/roots.hpp"

namespace reedbed::detail {
namespace {

class RootSearch {
 public:
  RootSearch(const Field& field, Row root, FunctionRef<void(ConstRow)> visit)
      : field_(field), root_(root), visit_(visit) {}

  // Q is known modulo x^precision, and the root's first `known` terms are out of it already.
  void follow(Bivariate q, std::size_t precision, std::size_t known) const {
    Scratch scratch;
    const Row at_zero = field_.row(scratch, q.y_terms);
    const Row room = field_.row(scratch, q.y_terms);
    for (;; ++known) {
      substitute_and_divide(q, precision, known != 0);
      copy_every(at_zero, 1, q.all, static_cast<std::ptrdiff_t>(q.x_terms), q.y_terms);
      const ConstRow polynomial = at_zero.first(q.y_terms).trimmed();
      // No later step divides by a higher power of x than this polynomial's degree.
      precision = std::min(precision, (polynomial.size() - 1) * (root_.size() - known - 1) + 1);

      const ConstRow constants = find_roots(field_, room, polynomial);
      for (std::size_t i = 0; i < constants.size(); ++i) {
        root_.set(known, constants[i]);
        if (known + 1 == root_.size()) {
          visit_(root_);
        } else if (i + 1 < constants.size()) {
          Scratch branch;
          const Bivariate other{field_.clone(branch, q.all.first(q.y_terms * q.x_terms)), q.y_terms,
                                q.x_terms};
          shift_y(other, precision, constants[i]);
          follow(other, precision, known + 1);
        } else {
          shift_y(q, precision, constants[i]);
        }
      }
      if (constants.empty() || known + 1 == root_.size()) return;
    }
  }

 private:
  // Q(x, y + c), by Horner's rule.
  void shift_y(const Bivariate& q, std::size_t precision, Element c) const {
    for (std::size_t done = 0; done + 1 < q.y_terms; ++done) {
      for (std::size_t j = q.y_terms - 1; j-- > done;)
        field_.add_scaled(q[j].first(precision), q[j], c, q[j + 1]);
    }
  }

  // Puts x y for y if asked, and divides by as high a power of x as it can.
  static void substitute_and_divide(Bivariate& q, std::size_t precision, bool substitute) {
    std::size_t power = precision;
    for (std::size_t j = 0; j < q.y_terms; ++j) {
      const std::size_t gained = substitute ? j : 0;
      for (std::size_t i = 0; i + gained < power; ++i) {
        if (q[j][i] != 0) power = i + gained;
      }
    }
    for (std::size_t j = 0; j < q.y_terms; ++j) {
      const Row row = q[j].first(precision);
      const std::size_t gained = substitute ? j : 0;
      if (gained < power) copy(row, row.from(power - gained));
      if (gained <= power) continue;
      copy(row.clip(gained - power, precision), row);
      clear(row.clip(0, gained - power));
    }
    while (is_zero(q[q.y_terms - 1].first(precision))) --q.y_terms;
  }

  const Field& field_;
  Row root_;
  FunctionRef<void(ConstRow)> visit_;
};

}  // namespace

void visit_y_roots(const Field& field, const Bivariate& q, std::size_t terms,
                   FunctionRef<void(ConstRow)> visit) {
  Scratch scratch;
  RootSearch(field, field.row(scratch, terms), visit).follow(q, q.x_terms, 0);
}

}  // namespace reedbed::detail
