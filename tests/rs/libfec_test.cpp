// The same answers as Debian's libfec, within capacity and beyond it.
#include "reference/libfec.hpp"

#include <gtest/gtest.h>

#include "support/random_codes.hpp"
#include "support/settings.hpp"
#include "support/transmission.hpp"

namespace reedbed::test {
namespace {

using reference::Cyclic;
using reference::Libfec;

struct Outcomes {
  std::size_t restored = 0;
  std::size_t miscorrected = 0;
  std::size_t failed = 0;
};

void expect_like_libfec(const Cyclic& code, const Codec& codec, const Transmission& transmission,
                        Outcomes& outcomes) {
  const Libfec libfec(code);
  const Words& erased = transmission.erased();
  const Decoded decoded = codec.decode(transmission.received(), erased);
  for (std::size_t i = 0; i < transmission.count(); ++i) {
    ASSERT_EQ(transmission.sent().copy(i), libfec.encode(transmission.sent()[i].first(code.k)));
    const Word received = transmission.received().copy(i);
    const auto expected = libfec.decode(received, erased.empty() ? Word(code.n) : erased.copy(i));
    ASSERT_EQ(decoded.counts[i] != kFailed, expected.has_value()) << "word " << i;
    ASSERT_EQ(decoded.words.copy(i), expected.value_or(received)) << "word " << i;
    if (!expected) {
      ++outcomes.failed;
    } else {
      ++(*expected == transmission.sent().copy(i) ? outcomes.restored : outcomes.miscorrected);
    }
  }
}

void expect_like_libfec(const Cyclic& code, std::size_t count, Random& random, Outcomes& outcomes) {
  const Codec codec(model(code).spec);
  for (const bool with_erasures : {false, true}) {
    Transmission transmission(codec, count, random);
    transmission.damage_variously(with_erasures);
    expect_like_libfec(code, codec, transmission, outcomes);
  }
}

TEST(Libfec, AgreesOverASweepOfParameters) {
  Random random;
  Outcomes outcomes;
  for (unsigned bits = 2; bits <= 8; ++bits) {
    for (std::size_t i = 0; i < scaled(6 * bits) && !HasFailure(); ++i) {
      expect_like_libfec(random_plain_cyclic(bits, random), 100, random, outcomes);
    }
  }
  EXPECT_GT(outcomes.restored, 0U);
  EXPECT_GT(outcomes.miscorrected, 0U);
  EXPECT_GT(outcomes.failed, 0U);
}

TEST(Libfec, AgreesOnSymbolsOf9To16Bits) {
  Random random;
  Outcomes outcomes;
  for (unsigned bits = 9; bits <= 16; ++bits) {
    for (std::size_t i = 0; i < scaled(bits <= 12 ? 6 : 3) && !HasFailure(); ++i) {
      expect_like_libfec(random_plain_cyclic(bits, random), 12, random, outcomes);
    }
  }
  EXPECT_GT(outcomes.restored, 0U);
  EXPECT_GT(outcomes.failed, 0U);
}

// These exponents overflow an int in libfec's decoder, so only its encoder has a say.
TEST(Libfec, AgreesOnCodewordsWithLargeExponentsAt16Bits) {
  Random random;
  for (const Cyclic& code : {Cyclic{300, 280, 0x1100b, 32768, 1}, Cyclic{300, 280, 0x1100b, 1, 511},
                             Cyclic{65535, 65519, 0x1100b, 32768, 511}}) {
    const Codec codec(model(code).spec);
    Transmission transmission(codec, scaled(code.n < 1000 ? 40 : 3), random);
    const Words& sent = transmission.sent();
    EXPECT_TRUE(sent.copy(0) == Libfec(code).encode(sent[0].first(code.k)));
    for (std::size_t word = 0; word < transmission.count(); ++word) {
      transmission.damage(word, (code.n - code.k) / 2 - word % 8, 2 * (word % 8));
    }
    transmission.expect_contract(model(code));
  }
}

TEST(Libfec, AgreesOnEveryPairOfErrorAndErasureCounts) {
  Random random;
  for (const Cyclic& code :
       {Cyclic{255, 223, 0x187, 112, 11}, Cyclic{204, 188}, Cyclic{255, 252},
        Cyclic{48, 34, 0x187, 120}, Cyclic{10, 6}, Cyclic{15, 4, 0x13, 1},
        Cyclic{31, 20, 0x25, 3, 7}, Cyclic{127, 112, 0x89, 1}, Cyclic{528, 514, 0x409}}) {
    const Codec codec(model(code).spec);
    const std::size_t error_counts = (code.n - code.k) / 2 + 3;
    const std::size_t erasure_counts = code.n - code.k + 2;
    Transmission transmission(codec, scaled(3) * error_counts * erasure_counts, random);
    for (std::size_t word = 0; word < transmission.count(); ++word) {
      transmission.damage(word, word % error_counts, word / error_counts % erasure_counts);
    }
    Outcomes outcomes;
    expect_like_libfec(code, codec, transmission, outcomes);
    EXPECT_GT(outcomes.restored, 0U);
    EXPECT_GT(outcomes.failed, 0U);
  }
}

}  // namespace
}  // namespace reedbed::test
