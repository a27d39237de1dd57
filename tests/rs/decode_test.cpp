// The decoding contract on codes too large for brute force, and on those that libfec lacks.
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
using reference::Model;

// A few words take another path than a tile of them.
std::size_t few_or_many(Random& random) { return random.between(1, random.one_in(3) ? 6 : 100); }

TEST(Decode, CyclicCodesWithEveryKey) {
  Random random;
  for (unsigned bits = 1; bits <= 8; ++bits) {
    for (std::size_t i = 0; i < scaled(bits * bits + 4) && !HasFailure(); ++i) {
      expect_contract(model(random_cyclic(bits, random)), few_or_many(random), random);
    }
  }
}

TEST(Decode, EvaluationCodesWithAnyPointsAndMultipliers) {
  Random random;
  for (unsigned bits = 1; bits <= 8; ++bits) {
    for (std::size_t i = 0; i < scaled(4 * bits) && !HasFailure(); ++i) {
      expect_contract(model(random_evaluation(bits, random)), few_or_many(random), random);
    }
  }
}

TEST(Decode, EveryParityCountUpTo70) {
  Random random;
  for (std::size_t parity = 0; parity <= 70; ++parity) {
    if (parity > 3 && !random.within_load()) continue;
    const std::size_t n = random.one_in(2) ? 255 : random.between(parity + 1, 255);
    expect_contract(model(Cyclic{.n = n, .k = n - parity, .fcr = 1}), 66, random);
  }
}

TEST(Decode, EveryLength) {
  Random random;
  for (std::size_t n = 1; n <= 255; ++n) {
    if (!random.within_load()) continue;
    expect_contract(model(Cyclic{.n = n, .k = n - std::min<std::size_t>(n - 1, 6)}), 17, random);
  }
}

TEST(Decode, HighRedundancy) {
  Random random;
  const std::size_t count = scaled(70);
  for (const std::size_t k : {1, 2, 64, 127, 128, 129}) {
    if (k > 1 && !random.within_load()) continue;
    expect_contract(model(Evaluation{.n = 256, .k = k}), count, random);
    expect_contract(model(Cyclic{.n = 255, .k = k}), count, random);
  }
  for (unsigned bits = 2; bits < 8; ++bits) {
    const Evaluation repetition{std::size_t{1} << bits, 1, reference::usual_poly(bits)};
    expect_contract(model(repetition), count, random);
  }
}

// Lengths and parity counts on both sides of each step of the path for one word at a time.
TEST(Decode, OneToFourWordsOfEveryShape) {
  Random random;
  for (const std::size_t n : {2, 7, 8, 9, 31, 33, 63, 64, 65, 129, 248, 255}) {
    for (const std::size_t parity : {1, 16, 17, 32, 33, 64, 65, 128, 129, 254}) {
      if (parity >= n || (n != 255 && !random.within_load())) continue;
      const Cyclic cyclic{.n = n,
                          .k = n - parity,
                          .poly = 0x187,
                          .dual_basis = random.one_in(2),
                          .low_first = random.one_in(2),
                          .interleave = random.between(1, 4)};
      expect_contract(model(cyclic), cyclic.interleave, random);
      // Its points include 0.
      expect_contract(model(Evaluation{n + 1, n + 1 - parity}), random.between(1, 4), random);
    }
  }
}

// 256 erasures, and 255 changed symbols, are at the edge of what a byte lane can count.
TEST(Decode, CountsAtTheLimitOfAByte) {
  Random random;
  const Model repetition = model(Evaluation{.n = 256, .k = 1});
  const Codec codec(repetition.spec);
  for (const std::size_t count : {2, 18}) {
    Transmission transmission(codec, count, random);
    for (std::size_t word = 0; word < count; ++word) {
      for (std::size_t i = word % 2; i < 256; ++i) {
        transmission.erase(word, i);
        transmission.corrupt(word, i);
      }
    }
    const Decoded decoded = transmission.expect_contract(repetition);
    EXPECT_EQ(decoded.counts[0], kFailed);
    EXPECT_EQ(decoded.counts[1], 255);
  }
}

TEST(Decode, MoreErasuresThanParityFailEvenOnACodeword) {
  Random random;
  const Codec codec("rs:n=255,k=223");
  const Words sent = codec.encode(random.words(256, 223, 256));
  Words erased(256, 255);
  for (std::size_t word = 0; word < 256; ++word) std::fill_n(erased[word].begin(), word, 1);
  const Decoded decoded = codec.decode(sent, erased);
  for (std::size_t word = 0; word < 256; ++word) {
    EXPECT_EQ(decoded.counts[word], word <= 32 ? 0 : kFailed) << word << " erasures";
  }
}

TEST(Decode, EveryInterleave) {
  Random random;
  for (const std::size_t depth :
       {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 31, 32, 33, 64, 65, 200}) {
    for (const std::size_t n : {9, 70, 255}) {
      if (!random.within_load()) continue;
      const Model interleaved = model(Cyclic{.n = n, .k = n - 8, .interleave = depth});
      expect_contract(interleaved, 1, random);
      expect_contract(interleaved, 130, random);
    }
  }
}

// The few damaged words of many tiles are gathered into one, and must each go back to their place.
TEST(Decode, MostlyCleanBatches) {
  Random random;
  for (const Model& code :
       {model(Cyclic{255, 223}), model(Cyclic{.n = 60, .k = 50, .interleave = 5}),
        model(Cyclic{15, 9, 0x13}), model(Evaluation{40, 30})}) {
    const Codec codec(code.spec, "threads=1");
    const std::size_t parity = code.length - code.dimension;
    for (const std::size_t one_in : {2, 5, 30, 100, 1000}) {
      for (const bool with_erasures : {false, true}) {
        Transmission transmission(codec, scaled(1500) + 70, random);
        for (std::size_t word = 0; word < transmission.count(); ++word) {
          if (!random.one_in(one_in) && word + 1 != transmission.count()) continue;
          const std::size_t erasures = with_erasures ? random.between(0, parity + 1) : 0;
          transmission.damage(word, random.between(0, (parity + 3 - erasures) / 2), erasures);
        }
        transmission.expect_contract(code);
      }
    }
  }
}

TEST(Decode, BurstsOfDamagedWordsAmongCleanOnes) {
  Random random;
  const Model code = model(Cyclic{64, 48});
  const Codec codec(code.spec, "threads=1");
  Transmission transmission(codec, scaled(8000) + 400, random);
  for (std::size_t word = 0; word < transmission.count(); word += random.below(150)) {
    const std::size_t end = std::min(word + random.between(1, 150), transmission.count());
    const std::size_t erasures = random.one_in(3) ? random.between(1, 6) : 0;
    for (; word < end; ++word) transmission.damage(word, random.between(1, 9), erasures);
  }
  transmission.expect_contract(code);
}

TEST(Decode, OneDamagedWordInEachLane) {
  Random random;
  const Model code = model(Cyclic{20, 14});
  const Codec codec(code.spec);
  for (std::size_t word = 0; word < 130; ++word) {
    Transmission transmission(codec, 130, random);
    transmission.damage(word, 2, word % 3);
    transmission.expect_contract(code);
  }
}

TEST(Decode, RadiusCapsErrorsButNotErasures) {
  Random random;
  const Model code = model(Cyclic{100, 84});
  for (std::size_t radius = 0; radius <= 8; ++radius) {
    const std::string options = "radius=" + std::to_string(radius);
    EXPECT_EQ(Code(code.spec, options).radius(), radius);
    expect_contract(code, 3, random, options);
    expect_contract(code, scaled(200), random, options);
  }
  expect_contract(model(Evaluation{64, 40, 0x43}), scaled(200), random, "radius=5");
}

}  // namespace
}  // namespace reedbed::test
