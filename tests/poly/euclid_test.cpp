// Shortest recurrences against NTL, by direct steps and by half-GCD.
#include "poly/euclid.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "field/fields.hpp"
#include "reference/ntl.hpp"

namespace reedbed::test {
namespace {

using reference::Ntl;

void expect_recurrence(const reference::Field& model, const Word& sequence, Word expected) {
  const std::size_t degree = expected.size() - 1;
  SCOPED_TRACE(testing::Message() << sequence.size() << " terms, degree " << degree);
  expected.resize(sequence.size() + 1);
  on_each_kernel(model, [&](const detail::Field& field) {
    detail::Vector out = to_row(field, Word(expected.size(), 1));
    EXPECT_EQ(shortest_recurrence(field, out, to_row(field, sequence)), degree);
    EXPECT_TRUE(holds(out, expected));
  });
}

// The sequence is the series of a random fraction. Zeros at its start make one long quotient.
void expect_like_ntl(const reference::Field& model, std::size_t size, std::size_t degree,
                     std::size_t zeros, Random& random) {
  if (!random.within_load()) return;
  const auto ntl = Ntl::over(model);
  Word numerator = edgy_word(degree, model.size(), random);
  std::fill_n(numerator.begin(), zeros, 0);
  Word denominator = edgy_word(degree + 1, model.size(), random);
  denominator[0] = 1;
  const Word sequence = ntl->series(numerator, denominator, size);
  const Word minimal = ntl->minimal_polynomial(sequence);
  expect_recurrence(model, sequence, {minimal.rbegin(), minimal.rend()});
}

// NTL is slow to find a long recurrence. But x^zeros over a denominator is in lowest terms, so
// that denominator is the answer.
void expect_denominator(std::uint64_t q, std::size_t size, std::size_t degree, std::size_t zeros,
                        Random& random) {
  if (!random.within_load()) return;
  const reference::Field model = reference::Field::of_size(q);
  Word numerator(zeros);
  numerator.push_back(random.symbol_other_than(0, q));
  Word denominator = edgy_word(degree + 1, q, random);
  denominator.front() = 1;
  denominator.back() = random.symbol_other_than(0, q);
  expect_recurrence(model, Ntl::over(model)->series(numerator, denominator, size), denominator);
}

TEST(ShortestRecurrence, OfShortSequences) {
  Random random;
  for (const reference::Field& model : sample_fields(random)) {
    for (const std::size_t size : {1, 2, 3, 8, 33, 70}) {
      const std::size_t degree = random.between(0, size / 2);
      expect_like_ntl(model, size, size / 2, 0, random);
      expect_like_ntl(model, size, degree, random.between(0, degree), random);
    }
  }
}

// Small fields make quotients of several terms common.
TEST(ShortestRecurrence, AroundTheStartOfHalving) {
  Random random;
  const std::pair<std::uint64_t, std::size_t> most_direct[] = {
      {2, 4096}, {256, 4096}, {65536, 4096}, {1 << 17, 512}, {1ULL << 32, 512}};
  for (const auto& [q, size] : most_direct) {
    expect_denominator(q, size, size / 2, 0, random);
    expect_denominator(q, size + 1, size / 2, 0, random);
    expect_denominator(q, size + 2, size / 2, size / 2 - 9, random);
    expect_denominator(q, size + 3, 5, 0, random);
  }
  expect_denominator(1ULL << 32, 1500, 750, 0, random);
}

TEST(ShortestRecurrence, AroundTheStartOfHalvingInOddFields) {
  Random random;
  expect_denominator(3, 16384, 8192, 0, random);
  expect_denominator(3, 16385, 8192, 0, random);
  expect_denominator(2147483647, 16386, 4200, 0, random);
  expect_denominator(9, 16385, 300, 7, random);
}

}  // namespace
}  // namespace reedbed::test
