// Encoding and the decoding contract beyond GF(256), on each of the ways that a code can be run.
#include <gtest/gtest.h>

#include <algorithm>

#include "reference/reed_solomon.hpp"
#include "support/random_codes.hpp"
#include "support/settings.hpp"
#include "support/transmission.hpp"

namespace reedbed::test {
namespace {

using reference::Cyclic;
using reference::Evaluation;
using reference::Field;
using reference::Model;

constexpr std::uint64_t kWidest = std::uint64_t{1} << 32;
constexpr std::uint64_t kLargestPrime = 2147483647;

// The contract says nothing of whether the words sent are the model's, so this does.
void expect_like(const Model& model, std::size_t count, Random& random) {
  if (!random.within_load()) return;
  const Codec codec(model.spec);
  for (const bool with_erasures : {false, true}) {
    Transmission transmission(codec, count, random);
    transmission.damage_variously(with_erasures);
    transmission.expect_contract(model);
    if (with_erasures) continue;
    const std::size_t word = random.below(transmission.count());
    EXPECT_EQ(transmission.sent().copy(word),
              model.encode(codec.extract(transmission.sent())[word]));
  }
}

void expect_with_every_key(std::initializer_list<std::uint64_t> sizes, std::size_t count,
                           Random& random) {
  for (const std::uint64_t q : sizes) {
    const Field field = random_field(q, random);
    for (std::size_t i = 0; i < (q <= 4096 ? 4 : 1) && !testing::Test::HasFailure(); ++i) {
      expect_like(model(random_cyclic(field, 150, random)), random.between(1, count), random);
      expect_like(model(random_evaluation(field, 150, random)), random.between(1, count), random);
    }
  }
}

TEST(EveryField, BinaryUpTo16BitsWithEveryKey) {
  Random random;
  expect_with_every_key({512, 1024, 2048, 4096, 8192, 16384, 32768, 65536}, 80, random);
}

TEST(EveryField, WiderBinaryWithEveryKey) {
  Random random;
  expect_with_every_key({1 << 17, 1 << 20, 1 << 24, 1 << 25, kWidest / 2, kWidest}, 20, random);
}

TEST(EveryField, PrimesWithEveryKey) {
  Random random;
  expect_with_every_key({3, 5, 7, 13, 251, 257, 929, 32749, 32771, 65521, 65537, kLargestPrime}, 30,
                        random);
}

TEST(EveryField, OddPrimePowersWithEveryKey) {
  Random random;
  expect_with_every_key({9, 25, 27, 243, 343, 2401, 63001}, 30, random);
}

TEST(EveryField, LanesByFftAndByMatrices) {
  Random random;
  expect_like(model(Cyclic{544, 514, 0x409}), 70, random);
  expect_like(model(over(1024, Cyclic{.n = 1023, .k = 990, .low_first = true, .puncture = 2})), 40,
              random);
  expect_like(model(over(2048, Cyclic{.n = 2047, .k = 2000, .interleave = 3})), 33, random);
  expect_like(model(over(2048, Cyclic{.n = 40, .k = 34, .interleave = 16})), 70, random);
  expect_like(model(over(512, Evaluation{200, 150})), 40, random);
}

// Lanes take n <= 2048 and n - k <= 255, and `grs:` while n k <= 2^18.
TEST(EveryField, OnBothSidesOfTheLimitsOfLanes) {
  Random random;
  for (const std::size_t past : {0, 1}) {
    expect_like(model(over(4096, Cyclic{2048 + past, 2030})), 20, random);
    expect_like(model(over(512, Cyclic{300 + past, 45})), 12, random);
  }
  expect_like(model(over(512, Evaluation{512, 257})), 6, random);
  expect_like(model(over(1024, Evaluation{648, 405})), 6, random);
}

TEST(EveryField, WordByWordWithChirpsAndTrees) {
  Random random;
  for (const std::uint64_t q :
       {std::uint64_t{1024}, kWidest, std::uint64_t{929}, kLargestPrime, std::uint64_t{961}}) {
    const std::size_t n = q > 65536 ? 290 : 390;
    expect_like(model(over(q, Cyclic{.n = n, .k = 40, .fcr = 1})), 6, random);
    expect_like(
        model(over(
            q,
            Cyclic{.n = n, .k = 41, .fcr = 7, .low_first = true, .puncture = 3, .interleave = 2})),
        6, random);
    Evaluation scattered = over(q, Evaluation{n, 39});
    scattered.points = random.distinct(n, q);
    for (std::size_t j = 0; j < n; ++j)
      scattered.multipliers.push_back(random.symbol_other_than(0, q));
    expect_like(model(scattered), 6, random);
  }
}

// The point 0 has no factor in a locator, so it has a path of its own.
TEST(EveryField, EveryPositionWithThePointZero) {
  Random random;
  for (const std::size_t q : {3, 9, 49, 127, 512, 65537}) {
    const std::size_t n = q < 512 ? q : 40;
    for (const std::size_t parity : {2, 5}) {
      if (parity >= q || !random.within_load()) continue;
      const Model code = model(over(q, Evaluation{n, n - parity}));
      const Codec codec(code.spec);
      Transmission transmission(codec, n, random);
      for (std::size_t position = 0; position < n; ++position) {
        transmission.corrupt(position, position);
        if (parity == 2) continue;
        position % 2 == 0 ? transmission.corrupt(position, 0) : transmission.erase(position, 0);
        transmission.erase(position, random.below(n));
      }
      transmission.expect_contract(code);
    }
  }
}

TEST(EveryField, RadiusCapsErrorsButNotErasures) {
  Random random;
  for (const std::uint64_t q :
       {std::uint64_t{1024}, kWidest, std::uint64_t{929}, std::uint64_t{49}}) {
    expect_contract(model(over(q, Cyclic{40, 24})), scaled(40), random, "radius=3");
  }
}

// The models are too slow for these. Three words: at capacity with errors, at capacity with
// erasures too, and one error past it, which must fail. `is_codeword` checks the first.
void expect_long_code(const std::string& spec, Random& random,
                      const std::function<bool(WordView word, WordView message)>& is_codeword) {
  const Codec codec(spec);
  const std::size_t checks = codec.code().distance() - 1;
  Transmission transmission(codec, 3, random);
  EXPECT_TRUE(is_codeword(transmission.sent()[0], codec.extract(transmission.sent())[0]));
  transmission.damage(0, checks / 2);
  transmission.damage(1, checks / 4, checks - checks / 4 * 2);
  transmission.damage(2, checks / 2 + 1);
  Words expected = transmission.sent();
  std::ranges::copy(transmission.received()[2], expected[2].begin());
  const Decoded decoded = codec.decode(transmission.received(), transmission.erased());
  EXPECT_TRUE(decoded.words == expected);
  EXPECT_EQ(decoded.counts[2], kFailed);
}

std::string long_keys(const Field& field, std::size_t n, std::size_t k) {
  return "n=" + std::to_string(n) + ",k=" + std::to_string(k) +
         ",q=" + std::to_string(field.size()) +
         (field.size() == field.prime() ? "" : ",poly=" + std::to_string(field.poly()));
}

void expect_long_cyclic(std::uint64_t q, std::size_t n, std::size_t k, Random& random) {
  if (!random.within_load()) return;
  const Field field = Field::of_size(q);
  expect_long_code("rs:" + long_keys(field, n, k), random, [&](WordView word, WordView message) {
    const Word rising(word.rbegin(), word.rend());
    for (const std::size_t root : {std::size_t{0}, random.below(n - k), n - k - 1}) {
      if (field.evaluate(rising, field.power(field.default_alpha(), root)) != 0) return false;
    }
    return std::ranges::equal(word.first(k), message);
  });
}

void expect_long_evaluation(std::uint64_t q, std::size_t n, std::size_t k, Random& random) {
  if (!random.within_load()) return;
  const Field field = Field::of_size(q);
  expect_long_code("grs:" + long_keys(field, n, k), random, [&](WordView word, WordView message) {
    for (const Symbol point : {Symbol{0}, random.symbol(n), static_cast<Symbol>(n - 1)}) {
      if (field.evaluate(message, point) != word[point]) return false;
    }
    return true;
  });
}

TEST(LongCodes, TheFullLengthCodeOver16Bits) {
  Random random;
  expect_long_cyclic(65536, 65535, 61439, random);
}

TEST(LongCodes, CyclicOverEachKindOfField) {
  Random random;
  expect_long_cyclic(8192, 3000, 1000, random);
  expect_long_cyclic(kWidest, 1500, 900, random);
  expect_long_cyclic(65537, 65536, 65500, random);
  expect_long_cyclic(2187, 2186, 1800, random);
}

TEST(LongCodes, EvaluationOverEachKindOfField) {
  Random random;
  expect_long_evaluation(2048, 2048, 1024, random);
  expect_long_evaluation(2003, 2003, 900, random);
  expect_long_evaluation(729, 729, 300, random);
}

TEST(LongCodes, TheLongestAllowed) {
  Random random;
  expect_long_cyclic(kLargestPrime, 262144, 262136, random);
}

}  // namespace
}  // namespace reedbed::test
