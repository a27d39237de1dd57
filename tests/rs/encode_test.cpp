// Encoding and extraction against the textbook encoders.
#include <gtest/gtest.h>

#include <algorithm>

#include "reference/reed_solomon.hpp"
#include "support/codec.hpp"
#include "support/random_codes.hpp"
#include "support/settings.hpp"

namespace reedbed::test {
namespace {

using reference::Cyclic;
using reference::Evaluation;
using reference::Model;

// The model is slow, so it sees a few words of a batch; extraction checks them all.
void expect_encodes_like(const Model& model, std::size_t blocks, Random& random) {
  const Codec codec(model.spec);
  const Code& code = codec.code();
  ASSERT_EQ(code.length(), model.length);
  ASSERT_EQ(code.dimension(), model.dimension);
  ASSERT_EQ(code.distance(), model.length - model.dimension + 1);
  ASSERT_EQ(code.field_size(), model.field.size());

  const std::size_t count = blocks * code.interleave();
  const Words messages = random.words(count, model.dimension, model.field.size());
  const Words words = codec.encode(messages);
  for (const std::size_t word : {std::size_t{0}, random.below(count), count - 1}) {
    ASSERT_EQ(words.copy(word), model.encode(messages[word])) << "word " << word << " of " << count;
  }
  EXPECT_TRUE(same_words(codec.extract(words), messages));
  if (const auto offset = code.message_offset()) {
    EXPECT_TRUE(std::ranges::equal(words[0].subspan(*offset, model.dimension), messages[0]));
  }
}

std::size_t one_or_many(Random& random) { return random.one_in(4) ? 1 : random.between(2, 80); }

TEST(Encode, CyclicCodesMatchLongDivision) {
  Random random;
  for (unsigned bits = 1; bits <= 8; ++bits) {
    for (std::size_t i = 0; i < scaled(5 * bits) && !HasFailure(); ++i) {
      expect_encodes_like(model(random_cyclic(bits, random)), one_or_many(random), random);
    }
  }
}

TEST(Encode, EvaluationCodesMatchHornersRule) {
  Random random;
  for (unsigned bits = 1; bits <= 8; ++bits) {
    for (std::size_t i = 0; i < scaled(5 * bits) && !HasFailure(); ++i) {
      expect_encodes_like(model(random_evaluation(bits, random)), one_or_many(random), random);
    }
  }
}

TEST(Encode, EveryRateFromNoParityToRepetition) {
  Random random;
  for (const std::size_t k : {1, 2, 15, 16, 17, 64, 127, 128, 129, 223, 254, 255}) {
    if (!random.within_load()) continue;
    expect_encodes_like(model(Cyclic{.n = 255, .k = k}), 65, random);
    expect_encodes_like(model(Evaluation{.n = 256, .k = k}), 65, random);
  }
  expect_encodes_like(model(Evaluation{.n = 256, .k = 256}), 3, random);
}

TEST(Encode, EveryInterleave) {
  Random random;
  for (const std::size_t depth :
       {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 31, 32, 33, 64, 65, 200}) {
    const Model interleaved = model(Cyclic{.n = 37, .k = 27, .interleave = depth});
    expect_encodes_like(interleaved, 1, random);
    expect_encodes_like(interleaved, 130 / depth + 1, random);
  }
}

TEST(Encode, OnlyCyclicCodesCarryTheirMessage) {
  EXPECT_EQ(Code("rs:n=20,k=12").message_offset(), 0U);
  EXPECT_EQ(Code("rs:n=20,k=12,order=low-first").message_offset(), 8U);
  EXPECT_EQ(Code("rs:n=20,k=12,order=low-first,puncture=3").message_offset(), 5U);
  EXPECT_EQ(Code("grs:q=256,n=20,k=12").message_offset(), std::nullopt);
}

}  // namespace
}  // namespace reedbed::test
