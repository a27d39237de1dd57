// The decoders that take reliabilities or soft bits.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "oracle.hpp"
#include "samples.hpp"
#include "support/refusal.hpp"
#include "support/settings.hpp"
#include "support/transmission.hpp"
#include "support/wire.hpp"

namespace reedbed::test {
namespace {

using reference::Model;

constexpr Symbol kSure = 255;
constexpr const char* kSoftDecoders[] = {"decoder=gmd", "decoder=koetter-vardy"};

Decoded decode(const Code& code, Bytes words, DecodeArrays arrays = {}) {
  std::vector<std::int32_t> counts(words.size() / code.symbol_bytes() / code.length());
  arrays.corrected = counts;
  static_cast<void>(code.decode(words, arrays));
  return {unpack(code, words, code.length()), counts};
}

struct Tally {
  std::size_t right = 0;
  std::size_t wrong = 0;  // but accepted
};

Tally tally(const Decoded& decoded, const Words& sent) {
  Tally result;
  for (std::size_t i = 0; i < sent.count(); ++i) {
    if (decoded.counts[i] == kFailed) continue;
    ++(std::ranges::equal(decoded.words[i], sent[i]) ? result.right : result.wrong);
  }
  return result;
}

// Forney's, times 2 kSure: a symbol of reliability a counts (1 - a) / 2 if right, else (1 + a) / 2.
std::size_t weighted_distance(WordView word, WordView reliability, WordView codeword) {
  std::size_t sum = 0;
  for (std::size_t i = 0; i < word.size(); ++i) {
    sum += word[i] == codeword[i] ? kSure - reliability[i] : kSure + reliability[i];
  }
  return sum;
}

// Each word is one codeword, changed towards another in places that are mostly unreliable.
std::pair<Words, Words> misleading_words(const Words& all, std::size_t count, Random& random) {
  const std::size_t n = all.length();
  Words words(count, n);
  Words reliability(count, n);
  for (std::size_t word = 0; word < count; ++word) {
    const WordView sent = all[random.below(all.count())];
    const WordView decoy = all[random.below(all.count())];
    const std::size_t changed = random.below(n);
    const std::size_t doubt = std::size_t{1} << random.below(9);
    const Word places = random.distinct(n, n);
    for (std::size_t i = 0; i < n; ++i) {
      words[word][places[i]] = (i < changed ? decoy : sent)[places[i]];
      reliability[word][places[i]] =
          i < changed ? random.symbol(doubt) : kSure - random.symbol(doubt);
    }
  }
  return {words, reliability};
}

TEST(Gmd, FindsAnyCodewordWithinHalfTheWeightedDistance) {
  Random random;
  std::size_t euclid_failed = 0;
  std::size_t euclid_miscorrected = 0;
  for (const Model& model : small_models(random)) {
    const Code code(model.spec, fmt::format("decoder=gmd,kernel={}", random_kernel(random)));
    const Words all = every_codeword(model);
    const std::size_t count = (60 / code.interleave()) * code.interleave();
    const auto [words, reliability] = misleading_words(all, count, random);
    const Decoded soft =
        decode(code, pack(code, words), {.reliability = pack_flags(code, reliability)});
    const Decoded hard = decode(Code(model.spec), pack(code, words));
    for (std::size_t word = 0; word < count; ++word) {
      SCOPED_TRACE(fmt::format("{}, {}, word {}", model.spec, code.kernel(), word));
      bool is_codeword = false;
      for (std::size_t i = 0; i < all.count(); ++i) {
        const bool chosen = std::ranges::equal(soft.words[word], all[i]);
        is_codeword |= chosen;
        if (weighted_distance(words[word], reliability[word], all[i]) >= kSure * code.distance())
          continue;
        ASSERT_TRUE(chosen && soft.counts[word] != kFailed);
        if (std::ranges::equal(hard.words[word], all[i])) continue;
        ++(hard.counts[word] == kFailed ? euclid_failed : euclid_miscorrected);
      }
      ASSERT_TRUE(soft.counts[word] == kFailed ? std::ranges::equal(soft.words[word], words[word])
                                               : is_codeword);
    }
  }
  EXPECT_GT(euclid_failed, 5U);
  EXPECT_GT(euclid_miscorrected, 50U);
}

TEST(Soft, BeatsEuclidInGaussianNoise) {
  Random random;
  const std::pair<const char*, double> cases[] = {{"ccsds:interleave=2", 0.42},
                                                  {"rs:q=64,n=63,k=31", 0.61},
                                                  {"rs:q=1024,n=80,k=60,order=low-first", 0.455}};
  for (const auto& [spec, deviation] : cases) {
    const Codec codec(spec);
    const Words sent = Transmission(codec, 200, random).sent();
    const Signal signal = through_noise(codec.code(), sent, deviation, random);
    const Tally euclid = tally(decode(codec.code(), signal.words), sent);
    const auto soft = [&, spec = spec](const char* options) {
      return tally(decode(Code(spec, options), signal.words, {.soft = signal.soft}), sent);
    };
    const Tally gmd = soft("decoder=gmd");
    const Tally koetter_vardy = soft("decoder=koetter-vardy");
    EXPECT_GT(gmd.right, euclid.right) << spec;
    EXPECT_GT(koetter_vardy.right, euclid.right + 20) << spec;
    EXPECT_EQ(gmd.wrong + koetter_vardy.wrong, 0U) << spec;
  }
}

TEST(Soft, AcceptsNoNoiseOnALongCode) {
  Random random;
  for (const char* options : kSoftDecoders) {
    const Code code("ccsds", options);
    const Words noise = random.words(scaled(100), 255, 256);
    Signal signal = through_noise(code, noise, 10, random);
    EXPECT_EQ(code.decode(signal.words, {.soft = signal.soft}).failed, noise.count());
    const Bytes reliability = pack_flags(code, random.words(noise.count(), 255, 256));
    EXPECT_EQ(code.decode(signal.words, {.reliability = reliability}).failed, noise.count());
    // This leaves a 0 in about n - k symbols of each word.
    for (float& value : signal.soft) value = std::round(2.4F * value);
    EXPECT_EQ(code.decode(signal.words, {.soft = signal.soft}).failed, noise.count());
    std::ranges::fill(signal.soft, 0);
    EXPECT_EQ(code.decode(signal.words, {.soft = signal.soft}).failed, noise.count());
  }
}

TEST(Gmd, FillsAGapInTheSignal) {
  Random random;
  const Codec codec("ccsds");
  const Words sent = Transmission(codec, 10, random).sent();
  const Code code("ccsds", "decoder=gmd");
  const auto restored = [&](double deviation, std::size_t gap, bool erase) {
    Signal signal = through_noise(code, sent, deviation, random);
    Bytes erased(signal.words.size());
    for (std::size_t i = 0; i < signal.words.size(); ++i) {
      if (i % 255 >= gap) continue;
      signal.words[i] ^= 0x5a;
      erased[i] = erase;
      std::fill_n(&signal.soft[8 * i], 8, 0.0F);
    }
    return tally(decode(code, signal.words, {.erased = erased, .soft = signal.soft}), sent).right;
  };
  EXPECT_EQ(restored(0, 32, false), 10U);    // within half the weighted distance
  EXPECT_EQ(restored(0.2, 26, false), 10U);  // with enough checks left to rule out noise
  EXPECT_EQ(restored(0.2, 32, false), 0U);
  EXPECT_EQ(restored(0.2, 32, true), 10U);
}

// Makes the first symbols of each word of bytes known to be what was sent.
void make_known(Signal& signal, const Bytes& sent, std::size_t n, std::size_t known) {
  constexpr float kInfinity = std::numeric_limits<float>::infinity();
  for (std::size_t bit = 0; bit < signal.soft.size(); ++bit) {
    if (bit / 8 % n >= known) continue;
    signal.soft[bit] = (sent[bit / 8] >> (7 - bit % 8) & 1) != 0 ? kInfinity : -kInfinity;
  }
}

TEST(Soft, InfiniteValuesDoNotDrownTheOthers) {
  Random random;
  const Codec codec("ccsds");
  const Words sent = Transmission(codec, 100, random).sent();
  Signal signal = through_noise(codec.code(), sent, 0.42, random);
  const Code code("ccsds", "decoder=koetter-vardy");
  const Tally before = tally(decode(code, signal.words, {.soft = signal.soft}), sent);
  make_known(signal, pack(code, sent), 255, 10);
  EXPECT_GE(tally(decode(code, signal.words, {.soft = signal.soft}), sent).right + 2, before.right);
}

TEST(Soft, AnInfiniteValueAgainstItsBitDoesNotVouchForNoise) {
  Random random;
  const Code code("ccsds", "decoder=gmd");
  const Words noise = random.words(scaled(100), 255, 256);
  Signal signal = through_noise(code, noise, 10, random);
  make_known(signal, pack(code, random.words(noise.count(), 255, 256)), 255, 1);
  EXPECT_EQ(code.decode(signal.words, {.soft = signal.soft}).failed, noise.count());
}

TEST(Soft, TheScaleOfTheValuesDoesNotMatter) {
  Random random;
  const Codec codec("rs:q=64,n=63,k=31");
  const Signal signal =
      through_noise(codec.code(), Transmission(codec, 60, random).sent(), 0.61, random);
  for (const char* options : kSoftDecoders) {
    const Code code(codec.code().spec(), options);
    const Decoded expected = decode(code, signal.words, {.soft = signal.soft});
    for (const float scale : {0x1p-40F, 0x1p40F}) {
      std::vector<float> soft = signal.soft;
      for (float& value : soft) value *= scale;
      EXPECT_EQ(decode(code, signal.words, {.soft = soft}).counts, expected.counts);
    }
  }
}

TEST(Soft, TheRadiusCapsTheChangesOutsideErasures) {
  Random random;
  const Codec codec("rs:q=251,n=60,k=30");
  Transmission transmission(codec, 2, random);
  for (std::size_t i = 0; i < 24; ++i) {
    i < 4 ? transmission.erase(0, i) : transmission.corrupt(0, i);
    i < 3 ? transmission.erase(1, i) : transmission.corrupt(1, i);
  }
  Bytes reliability(120, kSure);
  for (std::size_t i = 0; i < 24; ++i) reliability[i] = reliability[60 + i] = 5;
  for (const std::string options : kSoftDecoders) {
    const auto run = [&](const std::string& more) {
      const Code code(codec.code().spec(), options + more);
      return decode(
          code, pack(code, transmission.received()),
          {.erased = pack_flags(code, transmission.erased()), .reliability = reliability});
    };
    EXPECT_TRUE(same_words(run("").words, transmission.sent()));
    const Decoded capped = run(",radius=20");
    EXPECT_EQ(capped.words.copy(0), transmission.sent().copy(0));
    EXPECT_EQ(capped.counts[1], kFailed);
  }
}

TEST(Soft, WithoutSoftInputKeepsTheUniqueDecodersContract) {
  Random random;
  for (const char* options : kSoftDecoders) {
    expect_contract(model(over(16, reference::Cyclic{15, 9})), 200, random, options);
  }
}

TEST(Soft, RefusesInputThatItCannotUse) {
  const auto attempt = [](const char* spec, const char* options, const DecodeArrays& arrays) {
    return [=] { decode(Code(spec, options), Bytes(7), arrays); };
  };
  const Bytes reliability(7);
  std::vector<float> soft(21);
  EXPECT_TRUE(refused(attempt("rs:q=8,n=7,k=3", "", {.soft = soft}), {"euclid", "gmd"}));
  EXPECT_TRUE(refused(attempt("rs:q=16,n=7,k=3", "decoder=gmd", {.soft = soft}), {"21", "28"}));
  EXPECT_TRUE(refused(attempt("rs:q=11,n=7,k=3", "decoder=gmd", {.soft = soft}), {"GF(11)"}));
  EXPECT_TRUE(
      refused(attempt("rs:q=8,n=7,k=3", "decoder=gmd", {.reliability = reliability, .soft = soft}),
              {"not both"}));
  soft[13] = std::numeric_limits<float>::quiet_NaN();
  EXPECT_TRUE(refused(attempt("rs:q=8,n=7,k=3", "decoder=gmd", {.soft = soft}), {"value 13"}));
}

}  // namespace
}  // namespace reedbed::test
