// Small codes, where the right answer for any word is known.
#include "arrivals.hpp"
#include "reference/brute_force.hpp"
#include "support/wire.hpp"

namespace reedbed::test {
namespace {

constexpr Distance kDistances[] = {Distance::kJustInside, Distance::kJustOutside,
                                   Distance::kUpToTwiceAsFar};

TEST(ReedMullerBruteForce, EveryWordOfTinyCodes) {
  Random random;
  for (const Keys& keys : std::initializer_list<Keys>{{5, 5, 1, 1},
                                                      {4, 2, 2, 0},
                                                      {5, 2, 2, 1},
                                                      {3, 3, 2, 0},
                                                      {3, 3, 2, 1},
                                                      {3, 3, 2, 2},
                                                      {2, 2, 3, 0},
                                                      {3, 2, 3, 1},
                                                      {2, 2, 4, 1}}) {
    if (!random.within_load()) continue;
    const reference::Model tiny = model(on_random_points(keys, random));
    SCOPED_TRACE(tiny.spec);
    const reference::BruteForce oracle(tiny);
    const Code code(tiny.spec, "threads=1");
    ASSERT_EQ(code.distance(), oracle.distance());
    const Words received = reference::every_word(keys.q, tiny.length);
    for (const std::size_t erasures : {std::size_t{0}, random.between(1, code.distance() - 1)}) {
      Word flags(tiny.length);
      for (const Symbol position : random.distinct(erasures, tiny.length)) flags[position] = 1;
      Bytes erased;
      for (std::size_t i = 0; erasures != 0 && i < received.count(); ++i)
        erased.insert(erased.end(), flags.begin(), flags.end());
      const auto answers = oracle.decode_every_word(flags, code.radius());
      Bytes words = pack(code, received);
      std::vector<std::int32_t> counts(received.count());
      (void)code.decode(words, {erased, counts});
      EXPECT_TRUE(same_words(unpack(code, words, tiny.length), answers.words));
      for (std::size_t i = 0; i < counts.size(); ++i)
        ASSERT_EQ(counts[i] == kFailed, answers.failed[i]) << "word " << i;
    }
  }
}

std::vector<Word> every_codeword(const ReedMuller& code) {
  const reference::Model small = model(code);
  const Words messages = reference::every_word(code.field.size(), small.dimension);
  std::vector<Word> codewords(messages.count());
  for (std::size_t i = 0; i < messages.count(); ++i) codewords[i] = small.encode(messages[i]);
  return codewords;
}

std::optional<Word> within(std::size_t reach, const reference::WeightedWord& word,
                           const std::vector<Word>& codewords) {
  for (const Word& codeword : codewords) {
    if (word.distance(codeword) < reach * word.scale) return codeword;
  }
  return std::nullopt;
}

TEST(ReedMullerBruteForce, HardPatternsAtAnyDistance) {
  Random random;
  for (const Keys& keys : std::initializer_list<Keys>{
           {8, 7, 1, 2}, {4, 4, 2, 2}, {7, 6, 2, 1}, {4, 4, 3, 1}, {3, 3, 4, 1}}) {
    const ReedMuller code = on_random_points(keys, random);
    const std::vector<Word> codewords = every_codeword(code);
    for (const Side side : kSides) {
      for (const Distance distance : kDistances) {
        const Arrivals arrivals(code, rounds_of_patterns(code, 2), side, code.distance(), distance,
                                random);
        const auto results = arrivals.decode("");
        for (std::size_t i = 0; i < results.size(); ++i) {
          ASSERT_EQ(results[i], within(code.distance(), arrivals.weighted(i), codewords))
              << arrivals.spec << ", word " << i;
        }
      }
    }
  }
}

// Between what it guarantees and what it accepts, it may also fail.
TEST(ReedMullerBruteForce, TheFastVariant) {
  Random random;
  for (const Keys& keys :
       std::initializer_list<Keys>{{8, 8, 1, 2}, {4, 4, 2, 1}, {9, 9, 2, 1}, {8, 7, 3, 0}}) {
    const ReedMuller code = on_random_points(keys, random);
    const std::vector<Word> codewords = every_codeword(code);
    const std::size_t accepted = fast_reach(code, code.vars - 1);
    for (const Side side : kSides) {
      const std::size_t sure = side == Side::kNothing ? accepted : fast_reach(code, code.vars);
      for (const Distance distance : kDistances) {
        const Arrivals arrivals(code, rounds_of_patterns(code, 1), side, accepted, distance,
                                random);
        const auto results = arrivals.decode(kFast);
        for (std::size_t i = 0; i < results.size(); ++i) {
          ASSERT_EQ(results[i],
                    within(results[i] ? accepted : sure, arrivals.weighted(i), codewords))
              << arrivals.spec << ", word " << i;
        }
      }
    }
  }
}

TEST(ReedMullerLiteral, TheProductMatchesAlgorithms1And2) {
  Random random;
  for (const Keys& keys : std::initializer_list<Keys>{{16, 11, 1, 4},
                                                      {256, 8, 2, 3},
                                                      {11, 9, 2, 4},
                                                      {9, 5, 2, 4},
                                                      {7, 6, 2, 0},
                                                      {13, 5, 3, 2},
                                                      {4, 4, 3, 3},
                                                      {5, 4, 4, 1},
                                                      {3, 3, 4, 2}}) {
    const ReedMuller code = on_random_points(keys, random);
    for (const Side side : kSides) {
      for (const Distance distance : kDistances) {
        const Arrivals arrivals(code, rounds_of_patterns(code, 1), side, code.distance(), distance,
                                random);
        const auto results = arrivals.decode("");
        for (std::size_t i = 0; i < results.size(); ++i) {
          ASSERT_EQ(results[i], kim_kopparty(code, arrivals.weighted(i)))
              << arrivals.spec << ", word " << i;
          ASSERT_EQ(results[i] == arrivals.sent.copy(i),
                    arrivals.weighted(i).distance(arrivals.sent[i]) < code.distance() * kSure);
        }
      }
    }
  }
}

}  // namespace
}  // namespace reedbed::test
