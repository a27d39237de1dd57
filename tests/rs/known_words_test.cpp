// Small inputs on which other decoders have gone wrong.
#include <gtest/gtest.h>

#include <bit>

#include "reference/reed_solomon.hpp"
#include "support/codec.hpp"

namespace reedbed::test {
namespace {

void expect_decodes(const Codec& codec, const Word& received, const Word& erased,
                    const Word& expected, std::int32_t count) {
  const Decoded decoded = codec.decode(Words(received), Words(erased));
  EXPECT_EQ(decoded.words.copy(0), expected);
  EXPECT_EQ(decoded.counts[0], count);
}

void expect_fails(const Codec& codec, const Word& received, const Word& erased = {}) {
  expect_decodes(codec, received, erased, received, kFailed);
}

TEST(KnownWords, NoSuccessWithoutACodewordInReach) {
  const Codec codec("rs:n=7,k=3,poly=0xb,fcr=1");
  expect_fails(codec, {5, 3, 0, 6, 0, 6, 7});
  expect_fails(codec, {1, 6, 7, 2, 4, 6, 5});
}

TEST(KnownWords, NoiseFailsTwiceOnOneObject) {
  const Codec codec("rs:n=3,k=2");
  expect_fails(codec, {1, 2, 1});
  expect_fails(codec, {1, 2, 1});
}

class ShortenedCode : public testing::Test {
 protected:
  const Codec codec_{"rs:n=10,k=6"};
  const Word sent_{1, 2, 3, 4, 5, 6, 200, 77, 168, 42};
};

TEST_F(ShortenedCode, EncodesWithTheDefaultKeys) {
  EXPECT_EQ(codec_.encode(Words(Word{1, 2, 3, 4, 5, 6})).copy(0), sent_);
}

TEST_F(ShortenedCode, FindsNoErrorInThePadding) {
  expect_fails(codec_, {0, 0, 0, 0, 0, 0, 119, 57, 203, 132});
}

TEST_F(ShortenedCode, CountsErasurePositionsFromTheFirstSymbolSent) {
  expect_decodes(codec_, {9, 9, 9, 9, 5, 6, 200, 77, 168, 42}, {1, 1, 1, 1, 0, 0, 0, 0, 0, 0},
                 sent_, 4);
}

TEST_F(ShortenedCode, DoesNotCountAnIntactErasure) {
  expect_decodes(codec_, {1, 2, 9, 4, 5, 6, 200, 77, 168, 42}, {0, 1, 1, 0, 0, 0, 0, 0, 0, 0},
                 sent_, 1);
}

TEST_F(ShortenedCode, RebuildsAllItsParity) {
  expect_decodes(codec_, {1, 2, 3, 4, 5, 6, 0, 0, 0, 0}, {0, 0, 0, 0, 0, 0, 255, 128, 2, 1}, sent_,
                 4);
}

TEST_F(ShortenedCode, FailsOnOneErasureTooMany) {
  expect_fails(codec_, {9, 9, 9, 9, 9, 6, 200, 77, 168, 42}, {1, 1, 1, 1, 1, 0, 0, 0, 0, 0});
}

TEST(KnownWords, ACodeOffTheDefaultsRestoresAnyThreeErrors) {
  Random random;
  const Codec codec("rs:n=15,k=9,poly=0x13,fcr=2");
  const Word sent{10, 6, 3, 8, 11, 1, 1, 13, 1, 2, 8, 3, 10, 15, 5};
  ASSERT_EQ(codec.encode(Words(Word(sent.begin(), sent.begin() + 9))).copy(0), sent);

  constexpr std::size_t kTriples = 15 * 14 * 13 / 6;
  Words expected(kTriples, 15);
  Words received(kTriples, 15);
  std::size_t word = 0;
  for (unsigned mask = 0; mask < 1U << 15; ++mask) {
    if (std::popcount(mask) != 3) continue;
    for (std::size_t i = 0; i < 15; ++i) {
      expected[word][i] = sent[i];
      received[word][i] = (mask >> i & 1) != 0 ? random.symbol_other_than(sent[i], 16) : sent[i];
    }
    ++word;
  }
  EXPECT_TRUE(same_words(codec.decode(received).words, expected));
}

// A column of a 4+2 shard set in Backblaze's format, whose first shard lies at the point 0.
TEST(KnownWords, AnErrorAtThePointZeroIsLocated) {
  const Codec codec("grs:q=256,n=6,k=4");
  expect_decodes(codec, {1, 2, 3, 4, 69, 94}, {}, {1, 2, 3, 4, 69, 94}, 0);
  expect_decodes(codec, {77, 2, 3, 4, 69, 94}, {}, {1, 2, 3, 4, 69, 94}, 1);
}

TEST(KnownWords, ErasuresRebuildTheParityOfZfec) {
  const Codec codec("grs:q=256,n=6,k=4,points=0/1/2/4/8/16");
  expect_decodes(codec, {1, 2, 3, 4, 0, 0}, {0, 0, 0, 0, 1, 1}, {1, 2, 3, 4, 135, 46}, 2);
}

// Two errors take the zero word to within one symbol of another codeword. That is the contract,
// and a lower radius is the cure.
TEST(KnownWords, ALowerRadiusTurnsAMiscorrectionIntoAFailure) {
  const reference::Model code = model(reference::Cyclic{3, 1});
  const Word other = code.encode(Word{1});
  const Word received{0, other[1], other[2]};
  expect_decodes(Codec(code.spec), received, {}, other, 1);
  expect_fails(Codec(code.spec, "radius=0"), received);
}

}  // namespace
}  // namespace reedbed::test
