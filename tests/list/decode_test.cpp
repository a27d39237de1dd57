// Welch-Berlekamp and the list decoders, through Code::decode.
#include <fmt/core.h>

#include <algorithm>

#include "oracle.hpp"
#include "reference/brute_force.hpp"
#include "samples.hpp"
#include "support/random_codes.hpp"
#include "support/settings.hpp"
#include "support/transmission.hpp"

namespace reedbed::test {
namespace {

using reference::Cyclic;
using reference::Evaluation;
using reference::Model;

// Erasures shrink the radius to the largest that fits, and half the distance always does.
std::size_t radius_with(std::size_t received, std::size_t k, std::size_t radius, double work) {
  while (2 * radius + k > received && !affordable(received, k, radius, work)) --radius;
  return radius;
}

TEST(ListDecode, GivesTheNearestCodewordAndFailsOnATie) {
  constexpr double kWork = 1e6;
  Random random;
  std::size_t ties = 0;
  std::size_t past_half = 0;
  for (const Model& model : small_models(random)) {
    const std::size_t n = model.length;
    const std::size_t k = model.dimension;
    const Words all = every_codeword(model);
    std::string options = fmt::format("decoder=guruswami-sudan,work={}", kWork);
    std::size_t radius = radius_with(n, k, n, kWork);
    if (random.one_in(3)) options += fmt::format(",radius={}", radius = random.between(0, radius));
    const Codec codec(model.spec, options);
    ASSERT_EQ(codec.code().radius(), radius);

    const std::size_t count = (24 / codec.code().interleave()) * codec.code().interleave();
    for (const std::size_t erasures : {std::size_t{0}, random.between(0, n - k + 1)}) {
      const Words words = patchwork(all, count, model.field.size(), random);
      const Words erased = random_erasures(count, n, erasures, random);
      const Decoded decoded = codec.decode(words, erasures == 0 ? Words() : erased);
      for (std::size_t i = 0; i < count; ++i) {
        Candidates nearest;
        if (n - erasures >= k) {
          nearest = within(rate(all, guesses_of(words[i], erased[i])),
                           radius_with(n - erasures, k, radius, kWork));
        }
        if (!nearest.empty())
          nearest = within(nearest, std::ranges::min(nearest, {}, &Candidate::distance).distance);
        const bool unique = nearest.size() == 1;
        ASSERT_EQ(decoded.counts[i] != kFailed, unique)
            << "word " << i << ", erasures " << erasures;
        ASSERT_EQ(decoded.words.copy(i), unique ? nearest[0].codeword : words.copy(i));
        ties += nearest.size() > 1;
        past_half += unique && 2 * nearest[0].distance + erasures > n - k;
      }
    }
  }
  EXPECT_GT(ties, 10U);
  EXPECT_GT(past_half, 10U);
}

TEST(ListDecode, CorrectsALongCodeAtEachStepAndNoFurther) {
  Random random;
  const std::pair<const char*, const char*> cases[] = {
      {"grs:q=256,n=255,k=64", "decoder=sudan"},
      {"grs:q=256,n=255,k=64", "decoder=guruswami-sudan,radius=115"},
      {"grs:q=256,n=255,k=64", "decoder=guruswami-sudan,radius=119"},
      {"grs:q=251,n=250,k=70", "decoder=sudan"},
      {"rs:n=255,k=64,poly=0x187,fcr=112,prim=11,basis=dual,interleave=2", "decoder=sudan"},
      {"rs:q=65536,n=300,k=50,order=low-first,puncture=7", "decoder=sudan"}};
  for (const auto& [spec, options] : cases) {
    const Codec codec(spec, options);
    const std::size_t radius = codec.code().radius();
    ASSERT_GT(2 * radius, codec.code().distance());
    Transmission transmission(codec, 4, random);
    transmission.damage(0, radius);
    transmission.damage(1, codec.code().distance() / 2 + 1);
    transmission.damage(2, radius - 10, 10);
    transmission.damage(3, radius + 1);
    const Decoded decoded = codec.decode(transmission.received(), transmission.erased());
    for (std::size_t i = 0; i < 3; ++i)
      EXPECT_EQ(decoded.words.copy(i), transmission.sent().copy(i));
    EXPECT_EQ(decoded.counts[3], kFailed);
  }
}

void expect_same_as_euclid(const Codec& euclid, const std::string& options, const Words& words,
                           const Words& erased) {
  const Codec codec(euclid.code().spec(), options + "decoder=welch-berlekamp");
  const Decoded expected = euclid.decode(words, erased);
  const Decoded actual = codec.decode(words, erased);
  EXPECT_TRUE(same_words(actual.words, expected.words));
  EXPECT_EQ(actual.counts, expected.counts);
}

TEST(WelchBerlekamp, EqualsEuclidOnEveryWordOfTinyCodes) {
  Random random;
  for (const Model& code : {model(over(4, Evaluation{4, 1})), model(over(4, Evaluation{4, 2})),
                            model(over(5, Evaluation{5, 1})), model(over(5, Evaluation{5, 2})),
                            model(over(3, Evaluation{3, 3})), model(over(7, Cyclic{4, 1})),
                            model(over(8, Cyclic{4, 2})), model(over(9, Cyclic{4, 1}))}) {
    if (!random.within_load()) continue;
    const Codec euclid(code.spec);
    const Words words = reference::every_word(code.field.size(), code.length);
    expect_same_as_euclid(euclid, "", words, {});
    for (const std::size_t erasures : {1, 2}) {
      expect_same_as_euclid(euclid, "", words,
                            random_erasures(words.count(), code.length, erasures, random));
    }
  }
}

TEST(WelchBerlekamp, EqualsEuclidOnRandomCodesWhetherOrNotAWordDecodes) {
  Random random;
  for (std::size_t round = 0; round < scaled(2); ++round) {
    for (const std::uint64_t q : {16, 27, 64, 251, 256, 929, 1024, 65536, 65537}) {
      const reference::Field field = random_field(q, random);
      for (const Model& code : {model(random_cyclic(field, 255, random)),
                                model(random_evaluation(field, 255, random))}) {
        const std::size_t half = (code.length - code.dimension) / 2;
        const std::string radius =
            fmt::format("radius={},", random.one_in(3) ? random.between(0, half) : half);
        const Codec euclid(code.spec, radius + "decoder=euclid");
        Transmission transmission(euclid, 24, random);
        transmission.damage_variously(true);
        expect_same_as_euclid(euclid, radius, transmission.received(), transmission.erased());
      }
    }
  }
}

}  // namespace
}  // namespace reedbed::test
