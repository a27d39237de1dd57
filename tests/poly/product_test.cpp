// Products against NTL, on both sides of every size at which the method changes.
#include "poly/product.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "field/fields.hpp"
#include "poly/polynomial.hpp"
#include "reference/ntl.hpp"

namespace reedbed::test {
namespace {

using reference::Ntl;

// The thresholds of engine/poly/product.cpp.
struct Kind {
  std::uint64_t q;
  std::size_t karatsuba;
  std::size_t fft;
  std::size_t part;
};

// GF(2) and GF(16) have too few points for an FFT.
constexpr Kind kKinds[] = {
    {2, 512, 512, 1024},        {16, 512, 512, 1024},         {256, 512, 512, 1024},
    {512, 160, 160, 640},       {65536, 160, 160, 640},       {1 << 17, 48, 224, 512},
    {1ULL << 32, 48, 224, 512}, {3, 96, 768, 2048},           {65521, 96, 768, 2048},
    {65537, 130, 768, 1536},    {2147483647, 130, 768, 1536}, {9, 24, 384, 256},
    {2401, 24, 384, 256},
};

class Product : public testing::Test {
 protected:
  // Adds `count` terms from x^from on to a row of noise, and leaves the term after them alone.
  void expect_terms(std::uint64_t q, std::size_t a_size, std::size_t b_size, std::size_t from,
                    std::size_t count) {
    if (!random_.within_load()) return;
    SCOPED_TRACE(testing::Message()
                 << count << " terms from " << from << " of " << a_size << " by " << b_size);
    const reference::Field model = reference::Field::of_size(q);
    const auto ntl = Ntl::over(model);
    const Word a = edgy_word(a_size, q, random_);
    const Word b = edgy_word(b_size, q, random_);
    const Word noise = edgy_word(count + 1, q, random_);
    Word terms = ntl->product(a, b);
    terms.resize(from + count);
    terms.push_back(0);
    const Word expected =
        ntl->elementwise(Ntl::Operation::kAdd, noise, WordView(terms).subspan(from));
    on_each_kernel(model, [&](const detail::Field& field) {
      detail::Vector out = to_row(field, noise);
      add_product_terms(field, out.row().first(count), to_row(field, a), to_row(field, b), from);
      EXPECT_TRUE(holds(out, expected));
    });
  }

  void expect_whole(std::uint64_t q, std::size_t a_size, std::size_t b_size) {
    expect_terms(q, a_size, b_size, 0, a_size + b_size - 1);
  }

  Random random_;
};

TEST_F(Product, WholeAroundEachThreshold) {
  for (const Kind& kind : kKinds) {
    for (const std::size_t threshold : {kind.karatsuba, kind.fft}) {
      expect_whole(kind.q, threshold - 1, threshold - 1);
      expect_whole(kind.q, threshold, threshold);
      expect_whole(kind.q, threshold, 2 * threshold - 1);
      expect_whole(kind.q, random_.between(3 * threshold + 4, 5 * threshold), threshold + 1);
    }
  }
}

TEST_F(Product, PartsAroundEachThreshold) {
  for (const Kind& kind : kKinds) {
    for (const std::size_t size : {kind.part - 1, kind.part}) {
      expect_terms(kind.q, size, size, 0, size);
      expect_terms(kind.q, 2 * size, size, size - 1, size + 1);
    }
    // Few terms of long factors, which are taken in pieces.
    const std::size_t size = 3 * kind.part;
    expect_terms(kind.q, size + 7, size, random_.between(size / 2, size), kind.part);
  }
}

TEST_F(Product, AnyTermsOfShortFactors) {
  for (const Kind& kind : kKinds) {
    for (const std::size_t most : {2, 3, 5, 9, 20, 40, 70, 140, 300}) {
      const std::size_t a_size = random_.between(1, most);
      const std::size_t b_size = random_.between(1, most);
      expect_whole(kind.q, a_size, b_size);
      // These may start or end past the last term.
      expect_terms(kind.q, a_size, b_size, random_.below(2 * most), random_.below(2 * most));
    }
  }
}

// GF(256) runs out of points at 128 blocks of 64.
TEST_F(Product, LongFactors) {
  for (const std::uint64_t q : {256, 65536, 929, 2147483647}) expect_whole(q, 10'001, 9'500);
}

TEST_F(Product, SeriesInversesAndVanishingPolynomials) {
  for (const Kind& kind : kKinds) {
    const reference::Field model = reference::Field::of_size(kind.q);
    const auto ntl = Ntl::over(model);
    for (const std::size_t size : {1, 2, 64, 65, 700}) {
      Word a = edgy_word(size, kind.q, random_);
      Word vanishing = ntl->with_roots(a);
      std::reverse(vanishing.begin(), vanishing.end());
      const Word points = a;
      a[0] = random_.symbol_other_than(0, kind.q);
      const Word inverse = ntl->series(Word{1}, a, size + 1);
      on_each_kernel(model, [&](const detail::Field& field) {
        detail::Vector out = field.vector(size + 1);
        reversed_vanishing(field, out, to_row(field, points));
        EXPECT_TRUE(holds(out, vanishing));
        invert_series(field, out, to_row(field, a));
        EXPECT_TRUE(holds(out, inverse));
      });
    }
  }
}

}  // namespace
}  // namespace reedbed::test
