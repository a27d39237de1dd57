// Field arithmetic against NTL. This also vouches for reference::Field, which other tests lean on.
#include <gtest/gtest.h>

#include "field/fields.hpp"
#include "reference/ntl.hpp"
#include "support/settings.hpp"

namespace reedbed::test {
namespace {

using reference::Ntl;
using Operation = Ntl::Operation;

template <class AnyField>
Symbol apply(const AnyField& field, Operation operation, Symbol a, Symbol b) {
  return operation == Operation::kAdd        ? field.add(a, b)
         : operation == Operation::kSubtract ? field.subtract(a, b)
         : operation == Operation::kMultiply ? field.multiply(a, b)
                                             : field.divide(a, b);
}

void apply_to_rows(const detail::Field& field, Operation operation, detail::Row a, detail::Row b) {
  if (operation == Operation::kAdd) return field.add(a, a, b);
  if (operation == Operation::kSubtract) return field.subtract(a, a, b);
  if (operation == Operation::kDivide) field.invert(b);
  field.multiply(a, a, b);
}

void expect_like_ntl(const reference::Field& model, Operation operation, const Word& a,
                     const Word& b) {
  SCOPED_TRACE(testing::Message() << "operation " << static_cast<int>(operation));
  const Word expected = Ntl::over(model)->elementwise(operation, a, b);
  for (std::size_t i = 0; i < a.size(); i += 7) {
    ASSERT_EQ(apply(model, operation, a[i], b[i]), expected[i]) << "q=" << model.size();
  }
  on_each_kernel(model, [&](const detail::Field& field) {
    for (std::size_t i = 0; i < a.size(); ++i) {
      ASSERT_EQ(apply(field, operation, a[i], b[i]), expected[i]) << a[i] << " and " << b[i];
    }
    detail::Vector left = to_row(field, a);
    detail::Vector right = to_row(field, b);
    apply_to_rows(field, operation, left, right);
    EXPECT_TRUE(holds(left, expected));
  });
}

TEST(Arithmetic, ElementsAndRowsMatchNtl) {
  Random random;
  for (const reference::Field& model : sample_fields(random)) {
    const std::uint64_t q = model.size();
    Word a = edgy_word(scaled(1000), q, random);
    Word b = edgy_word(scaled(1000), q, random);
    for (Symbol pair = 0; q <= 32 && pair < q * q; ++pair) {
      a.push_back(static_cast<Symbol>(pair / q));
      b.push_back(static_cast<Symbol>(pair % q));
    }
    expect_like_ntl(model, Operation::kAdd, a, b);
    expect_like_ntl(model, Operation::kSubtract, a, b);
    expect_like_ntl(model, Operation::kMultiply, a, b);
    for (Symbol& divisor : b) divisor += divisor == 0 ? 1 : 0;
    expect_like_ntl(model, Operation::kDivide, a, b);
  }
}

TEST(Arithmetic, PowersMatchNtl) {
  Random random;
  for (const reference::Field& model : sample_fields(random)) {
    const std::uint64_t q = model.size();
    const auto ntl = Ntl::over(model);
    for (const Symbol a : {Symbol{0}, Symbol{1}, random.symbol(q), static_cast<Symbol>(q - 1)}) {
      for (const std::uint64_t exponent : {0 * q, q - 2, q - 1, q, random.below(q) << 30 | 1}) {
        const Symbol expected = ntl->power(a, exponent);
        EXPECT_EQ(model.power(a, exponent), expected);
        on_each_kernel(model, [&](const detail::Field& field) {
          EXPECT_EQ(field.power(a, exponent), expected) << a << " to the " << exponent;
        });
      }
    }
  }
}

TEST(Arithmetic, IrreducibilityMatchesNtl) {
  Random random;
  for (const reference::Field& model : sample_fields(random)) {
    if (model.size() == model.prime()) continue;
    for (std::size_t i = 0; i < scaled(20); ++i) {
      const std::uint64_t poly = i == 0 ? model.poly() : model.size() + random.below(model.size());
      EXPECT_EQ(detail::Modulus(model.prime(), poly).is_irreducible(),
                reference::ntl_is_irreducible(poly, model.prime()))
          << poly << " in base " << model.prime();
    }
  }
  // The square of one of degree 16 has no smaller factor.
  EXPECT_FALSE(detail::Modulus(2, 0x101000045).is_irreducible());
}

}  // namespace
}  // namespace reedbed::test
