// Row operations at sizes around every vector width, with guard pages beside every row. The oracle
// is reference::Field, so that this also runs where there is no NTL.
#include <gtest/gtest.h>

#include <utility>

#include "field/fields.hpp"
#include "support/guarded_buffer.hpp"

namespace reedbed::test {
namespace {

using detail::ConstRow;
using detail::Row;

constexpr auto kIn = GuardedBuffer::Access::kReadOnly;
constexpr auto kOut = GuardedBuffer::Access::kReadWrite;

class GuardedRow {
 public:
  GuardedRow(const detail::Field& field, WordView contents, Placement placement,
             GuardedBuffer::Access access)
      : field_(field), buffer_(bytes(to_row(field, contents)), placement, access) {}

  [[nodiscard]] Row row() const {
    return {buffer_.bytes().data(), buffer_.bytes().size() / field_.width(), field_.width()};
  }
  [[nodiscard]] testing::AssertionResult holds_only(WordView expected) const {
    if (buffer_.holds_only(bytes(to_row(field_, expected)))) return testing::AssertionSuccess();
    if (holds(row(), expected)) return testing::AssertionFailure() << "a write missed the row";
    return holds(row(), expected);
  }

 private:
  static std::span<const std::uint8_t> bytes(ConstRow row) { return {row.data(), row.bytes()}; }

  const detail::Field& field_;
  GuardedBuffer buffer_;
};

template <class Term>
Word tabulate(std::size_t size, const Term& term) {
  Word word(size);
  for (std::size_t i = 0; i < size; ++i) word[i] = term(i);
  return word;
}

// Calls `check` for each field with a few sizes, so that each kind of field meets them all.
void for_each_case(
    Random& random,
    const std::function<void(const reference::Field&, std::size_t, Placement)>& check) {
  for (const reference::Field& oracle : sample_fields(random)) {
    for (const std::size_t edge : {1, 4, 8, 16, 32, 64, 128, 256, 512}) {
      if (edge != 64 && !random.within_load()) continue;
      for (const std::size_t size : {edge - 1, edge, edge + random.between(1, edge)}) {
        const Placement placement{!random.one_in(3), random.one_in(4) ? random.below(64) : 0};
        SCOPED_TRACE(testing::Message()
                     << size << " elements, " << placement.gap << " bytes from the "
                     << (placement.at_end ? "end" : "start") << " of the pages");
        check(oracle, size, placement);
        if (testing::Test::HasFailure()) return;
      }
    }
  }
}

TEST(Rows, ElementwiseOperationsStayInBounds) {
  Random random;
  for_each_case(random, [&](const reference::Field& oracle, std::size_t size, Placement placement) {
    const Word a = edgy_word(size, oracle.size(), random);
    const Word b = edgy_word(size, oracle.size(), random);
    const Symbol c = edgy_word(1, oracle.size(), random)[0];
    const auto plus_a = [&](const Word& x) {
      return tabulate(size, [&](std::size_t i) { return oracle.add(a[i], x[i]); });
    };
    const Word difference = tabulate(size, [&](auto i) { return oracle.subtract(a[i], b[i]); });
    const Word scaled = tabulate(size, [&](auto i) { return oracle.multiply(c, b[i]); });
    const Word product = tabulate(size, [&](auto i) { return oracle.multiply(a[i], b[i]); });

    on_each_kernel(oracle, [&](const detail::Field& field) {
      const GuardedRow left(field, a, placement, kIn);
      const GuardedRow right(field, b, placement, kIn);
      const GuardedRow out(field, product, placement, kOut);
      field.add(out.row(), left.row(), right.row());
      EXPECT_TRUE(out.holds_only(plus_a(b)));
      field.subtract(out.row(), left.row(), right.row());
      EXPECT_TRUE(out.holds_only(difference));
      field.scale(out.row(), c, right.row());
      EXPECT_TRUE(out.holds_only(scaled)) << "c = " << c;
      field.multiply(out.row(), left.row(), right.row());
      EXPECT_TRUE(out.holds_only(product));
      field.add_scaled(out.row(), left.row(), c, right.row());
      EXPECT_TRUE(out.holds_only(plus_a(scaled))) << "c = " << c;
      field.add_product(out.row(), left.row(), left.row(), right.row());
      EXPECT_TRUE(out.holds_only(plus_a(product)));
    });
  });
}

TEST(Rows, AnInputMayStartAtOrAfterTheOutput) {
  Random random;
  for_each_case(random, [&](const reference::Field& oracle, std::size_t size, Placement) {
    const std::size_t shift = random.one_in(2) ? random.below(2) : random.below(70);
    const Word before = edgy_word(size + shift, oracle.size(), random);
    const Symbol c = random.symbol(oracle.size());
    Word after = before;
    for (std::size_t i = 0; i < size; ++i)
      after[i] = oracle.add(after[i], oracle.multiply(c, after[i + shift]));
    for (std::size_t i = 0; i < size; ++i) after[i] = oracle.subtract(after[i + shift], after[i]);
    for (std::size_t i = 0; i < size; ++i) after[i] = oracle.multiply(after[i], after[i + shift]);

    on_each_kernel(oracle, [&](const detail::Field& field) {
      detail::Vector all = to_row(field, before);
      const Row out = all.row().first(size);
      const Row ahead = all.row().from(shift);
      field.add_scaled(out, out, c, ahead);
      field.subtract(out, ahead, out);
      field.multiply(out, out, ahead);
      EXPECT_TRUE(holds(all, after)) << "shift " << shift;
    });
  });
}

TEST(Rows, CombinationsStayInBoundsAtAnyStride) {
  Random random;
  for_each_case(random, [&](const reference::Field& oracle, std::size_t size, Placement placement) {
    const std::size_t count = random.below(random.one_in(8) ? 70 : 6);
    const std::size_t step = random.one_in(2) ? 1 : size + random.below(3);
    const bool falling = random.one_in(2);
    const std::size_t span = count == 0 ? 0 : (count - 1) * step;
    const Word rows = edgy_word(span + size, oracle.size(), random);
    const Word scales = edgy_word(count, oracle.size(), random);
    const Word sum = tabulate(size, [&](std::size_t at) {
      Symbol total = 0;
      for (std::size_t i = 0; i < count; ++i) {
        const Symbol term = rows[(falling ? span - i * step : i * step) + at];
        total = oracle.add(total, oracle.multiply(scales[i], term));
      }
      return total;
    });

    on_each_kernel(oracle, [&](const detail::Field& field) {
      SCOPED_TRACE(testing::Message() << count << " rows at " << (falling ? "-" : "") << step);
      const GuardedRow matrix(field, rows, placement, kIn);
      const GuardedRow factors(field, scales, placement, kIn);
      const GuardedRow out(field, Word(size, 1), placement, kOut);
      const ConstRow first = matrix.row().from(falling ? span : 0);
      const std::ptrdiff_t stride = static_cast<std::ptrdiff_t>(step) * (falling ? -1 : 1);
      field.add_combination(out.row(), {}, factors.row(), first, stride);
      EXPECT_TRUE(out.holds_only(sum));
      field.add_combination(out.row(), out.row(), factors.row(), first, stride);
      EXPECT_TRUE(
          out.holds_only(tabulate(size, [&](auto i) { return oracle.add(sum[i], sum[i]); })));
    });
  });
}

// A sum that is reduced only now and then overflows first on the largest terms.
TEST(Rows, LongCombinationsOfExtremeElementsDoNotOverflow) {
  constexpr std::size_t kCount = 5001;
  constexpr std::size_t kSize = 33;
  for (const Symbol p : {251, 929, 32749, 65521, 65537, 2147483647}) {
    const reference::Field oracle = reference::Field::of_size(p);
    on_each_kernel(oracle, [&](const detail::Field& field) {
      for (const Symbol x : {p - 1, p / 2}) {
        detail::Vector out = field.vector(kSize);
        field.add_combination(out, {}, to_row(field, Word(kCount, x)),
                              to_row(field, Word(kSize, x)), 0);
        EXPECT_TRUE(holds(out, Word(kSize, oracle.multiply(oracle.multiply(x, x), kCount % p))));
      }
    });
  }
}

TEST(Rows, InversesAndProgressionsStayInBounds) {
  Random random;
  for_each_case(random, [&](const reference::Field& oracle, std::size_t size, Placement placement) {
    const Symbol first = random.symbol_other_than(0, oracle.size());
    const Symbol ratio = random.symbol_other_than(0, oracle.size());
    const auto progression = [&](Symbol term, Symbol factor) {
      return tabulate(size,
                      [&](auto) { return std::exchange(term, oracle.multiply(term, factor)); });
    };
    const Word terms = progression(first, ratio);
    const Word inverses = progression(oracle.divide(1, first), oracle.divide(1, ratio));
    on_each_kernel(oracle, [&](const detail::Field& field) {
      const GuardedRow out(field, Word(size), placement, kOut);
      field.progression(out.row(), first, ratio);
      EXPECT_TRUE(out.holds_only(terms));
      field.invert(out.row());
      EXPECT_TRUE(out.holds_only(inverses));
    });
  });
}

}  // namespace
}  // namespace reedbed::test
