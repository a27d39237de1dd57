// One quotient term to a step: Bernstein and Yang's division steps. The next s steps depend only on
// the leading s terms of the two remainders, which is what lets the work be halved recursively.
#include "poly/euclid.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "poly/product.hpp"

namespace reedbed::detail {
namespace {

// [0] belongs to the remainder and [1] to the divisor.
using Pair = std::array<Row, 2>;

// After s steps, x^s times each new polynomial is sum_c columns[c][it] times the old polynomial c.
// Only the first `width` columns are wanted.
struct Transition {
  std::array<Pair, 2> columns;
  std::size_t width;
};

class DivisionSteps {
 public:
  explicit DivisionSteps(const Field& field) : field_(field) {}

  [[nodiscard]] std::size_t degree() const { return degree_; }

  // Takes as many steps as the inputs have terms. The result lives in `home`.
  Transition run(Scratch& home, ConstRow remainder, ConstRow divisor, std::size_t width) {
    const std::size_t steps = remainder.size();
    if (steps <= most_direct_steps() * (3 - width)) {
      return run_directly(home, {field_.clone(home, remainder), field_.clone(home, divisor)},
                          width);
    }
    Transition result{{}, width};
    for (std::size_t c = 0; c < width; ++c)
      result.columns[c] = {field_.zeros(home, steps + 1), field_.zeros(home, steps + 1)};

    Scratch scratch;
    const std::size_t half = steps / 2;
    const Transition first = run(scratch, remainder.first(half), divisor.first(half), 2);
    Pair rest;
    for (std::size_t it = 0; it < 2; ++it) {
      rest[it] = field_.zeros(scratch, steps - half);
      add_product_terms(field_, rest[it], first.columns[0][it], remainder, half);
      add_product_terms(field_, rest[it], first.columns[1][it], divisor.trimmed(), half);
    }
    const Transition second = run(scratch, rest[0], rest[1], 2);
    // The outermost call wants only the remainder's cofactor.
    for (std::size_t it = 0; it < width; ++it) {
      for (std::size_t c = 0; c < width; ++c) {
        Row& entry = result.columns[c][it];
        for (std::size_t via = 0; via < 2; ++via) {
          add_product_terms(field_, entry, second.columns[via][it], first.columns[c][via]);
        }
        entry = entry.trimmed();
      }
    }
    return result;
  }

 private:
  // Where halving starts to measure faster. One column makes the direct steps cheaper still.
  [[nodiscard]] std::size_t most_direct_steps() const {
    return !field_.is_binary() ? 8192 : field_.width() < 4 ? 2048 : 256;
  }

  Transition run_directly(Scratch& home, Pair rows, std::size_t width) {
    const std::size_t steps = rows[0].size();
    // A cofactor is multiplied by x by starting one place earlier, so each has zeros on both sides.
    Transition result{{}, width};
    for (std::size_t c = 0; c < width; ++c) {
      for (std::size_t it = 0; it < 2; ++it) {
        result.columns[c][it] = field_.zeros(home, 2 * steps + 1).slice(steps, 1);
      }
      result.columns[c][c].set(0, 1);
    }

    Element pivot = steps == 0 ? 0 : field_.negate(field_.inverse(rows[1][0]));
    for (std::size_t left = steps; left-- > 0;) {
      const Element lead = rows[0][0];
      const bool swap = lead != 0 && degree_ <= slack_;
      if (lead != 0) {
        const Element quotient = field_.multiply(lead, pivot);
        const auto reduce = [&](Pair& pair) {
          const Row sum = pair[swap].first(std::max(pair[0].size(), pair[1].size()));
          field_.add_scaled(sum, pair[0], quotient, pair[1]);
          pair = {sum, pair[!swap]};
        };
        reduce(rows);
        for (std::size_t c = 0; c < width; ++c) reduce(result.columns[c]);
      }
      ++slack_;
      if (swap) {
        std::swap(degree_, slack_);
        pivot = field_.negate(field_.inverse(lead));
      }
      rows = {rows[0].from(1), rows[1].first(left)};
      for (std::size_t c = 0; c < width; ++c) {
        Row& cofactor = result.columns[c][1];
        cofactor = Row(cofactor.data() - cofactor.width(), cofactor.size() + 1, cofactor.width());
      }
    }
    return result;
  }

  const Field& field_;
  std::size_t degree_ = 0;
  std::size_t slack_ = 0;  // the steps taken, less degree_
};

}  // namespace

std::size_t shortest_recurrence(const Field& field, Row out, ConstRow sequence) {
  Scratch scratch;
  const Row power = field.zeros(scratch, sequence.size() + 1);
  power.set(0, 1);
  DivisionSteps steps(field);
  copy(out, steps.run(scratch, sequence, power.first(sequence.size()), 1).columns[0][0]);
  return steps.degree();
}

}  // namespace reedbed::detail
