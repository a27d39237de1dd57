// Code::list against brute force.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "oracle.hpp"
#include "samples.hpp"
#include "support/codec.hpp"
#include "support/refusal.hpp"
#include "support/settings.hpp"
#include "support/wire.hpp"

namespace reedbed::test {
namespace {

using reference::Cyclic;
using reference::Evaluation;
using reference::Model;

constexpr double kWork = 3e6;

Code open_lister(const Model& model, std::size_t radius, Random& random, double work = kWork) {
  return Code(model.spec, fmt::format("decoder=guruswami-sudan,radius={},work={},kernel={}", radius,
                                      work, random_kernel(random)));
}

// At every radius, for words with so many erasures. Returns the length of the longest list.
template <class CodewordsNear>
std::size_t expect_lists(const Model& model, const Words& words, std::size_t erasures,
                         const CodewordsNear& codewords_near, Random& random) {
  const std::size_t n = model.length;
  const Words erased =
      erasures == 0 ? Words() : random_erasures(words.count(), n, erasures, random);
  std::vector<Candidates> rated;
  for (std::size_t i = 0; i < words.count(); ++i) {
    const Guesses guesses = guesses_of(words[i], erasures == 0 ? WordView() : erased[i]);
    rated.push_back(rate(codewords_near(guesses), guesses));
  }
  std::size_t longest = 0;
  for (std::size_t radius = 0; affordable(n, model.dimension, radius, kWork); ++radius) {
    const Code code = open_lister(model, radius, random);
    SCOPED_TRACE(
        fmt::format("{}, radius {}, {} erasures, {}", model.spec, radius, erasures, code.kernel()));
    const auto list = [&] { return code.list(pack(code, words), pack_flags(code, erased)); };
    if (!affordable(n - erasures, model.dimension, radius, kWork)) {
      EXPECT_TRUE(refused(list, {radius == 0 ? "fits" : "radius that fits is"}) ||
                  refused(list, {"no radius fits"}));
      break;
    }
    const auto lists = list();
    for (std::size_t i = 0; i < words.count(); ++i) {
      EXPECT_TRUE(same_list(model, lists.at(i), within(rated[i], radius)))
          << testing::PrintToString(words.copy(i));
      longest = std::max(longest, lists[i].size());
    }
  }
  return longest;
}

TEST(List, EqualsBruteForceAtEveryRadiusWithAndWithoutErasures) {
  Random random;
  std::size_t with_long_lists = 0;
  for (const Model& model : small_models(random)) {
    const Words all = every_codeword(model);
    const std::size_t depth = Code(model.spec).interleave();
    const std::size_t checks = model.length - model.dimension;
    for (const std::size_t erasures :
         {std::size_t{0}, random.between(0, checks / 2), random.between(0, checks + 1)}) {
      const Words words = patchwork(all, (12 / depth) * depth, model.field.size(), random);
      const auto every = [&](const Guesses&) -> const Words& { return all; };
      with_long_lists += expect_lists(model, words, erasures, every, random) >= 3;
    }
    ASSERT_FALSE(HasFailure());
  }
  EXPECT_GT(with_long_lists, 5U);
}

// Roots are found by trying every element in a small field, and by splitting in a large one.
TEST(List, EqualsBruteForceOverLargeFields) {
  Random random;
  for (const std::uint64_t q : {4093ULL, 4096ULL, 4099ULL, 8192ULL, 19683ULL, 65536ULL, 65537ULL,
                                1ULL << 20, 2147483647ULL, 1ULL << 32}) {
    const std::size_t n = 9;
    Evaluation keys = over(q, Evaluation{n, random.between(1, 3)});
    for (std::size_t i = 0; i < n; ++i)
      keys.points.push_back(static_cast<Symbol>(random.below(q / n) * n + i));
    const Model code = model(keys);
    const Codec codec(code.spec);
    const Words words = patchwork(codec.encode(random.words(20, keys.k, q)), scaled(8), q, random);
    const auto near = [&](const Guesses& guesses) { return codewords_through(keys, guesses); };
    for (const std::size_t erasures : {0, 2}) expect_lists(code, words, erasures, near, random);
  }
}

TEST(List, ReachesTheJohnsonRadiusItself) {
  Random random;
  const Model code = model(over(8, Evaluation{8, 3}));
  const Model costly = model(over(11, Evaluation{11, 3}));
  for (const auto& [model, radius] : {std::pair(code, 3), std::pair(costly, 6)}) {
    ASSERT_FALSE(least_parameters(model.length, model.dimension, radius + 1));
    const Code lister = open_lister(model, radius, random, 1e9);
    const Words all = every_codeword(model);
    const Words words = patchwork(all, scaled(20), model.field.size(), random);
    const auto lists = lister.list(pack(lister, words));
    for (std::size_t i = 0; i < words.count(); ++i) {
      EXPECT_TRUE(same_list(model, lists[i], within(rate(all, guesses_of(words[i])), radius)));
    }
  }
}

// Each position has up to three guesses, some of them repeats.
Guesses random_guesses(const Model& model, const Words& all, std::uint32_t heaviest,
                       Random& random) {
  const Words layers = patchwork(all, random.between(1, 3), model.field.size(), random);
  Guesses guesses;
  for (std::uint32_t position = 0; position < model.length; ++position) {
    for (std::size_t layer = 0; layer < layers.count(); ++layer) {
      if (random.one_in(5)) continue;
      guesses.push_back({position, layers[layer][position], random.symbol(heaviest) + 1});
    }
  }
  return guesses;
}

std::vector<Guesses> shuffled(const Guesses& guesses, Random& random) {
  Guesses mixed;
  for (const Symbol i : random.distinct(guesses.size(), guesses.size()))
    mixed.push_back(guesses[i]);
  return {mixed};
}

// The number that ends a refusal, if there is one. Nothing else may go wrong.
std::optional<std::uint64_t> limit_in(const Error& error) {
  const std::string_view text = error.what();
  if (text.ends_with(" fits")) return std::nullopt;
  return std::stoull(std::string(text.substr(text.rfind("that fits is ") + 13)));
}

TEST(List, RecoversFromSeveralGuessesUpToTheRadiusThatItsRefusalNames) {
  Random random;
  std::size_t found = 0;
  for (const Model& model : small_models(random)) {
    const Words all = every_codeword(model);
    for (int round = 0; round < 4; ++round) {
      const Guesses guesses = random_guesses(model, all, 3, random);
      const Candidates rated = rate(all, guesses);
      std::optional<std::uint64_t> reached;
      for (std::size_t radius = 0; affordable(model.length, model.dimension, radius, kWork);
           ++radius) {
        SCOPED_TRACE(fmt::format("{}, radius {}", model.spec, radius));
        try {
          const auto lists = open_lister(model, radius, random).list(shuffled(guesses, random));
          ASSERT_TRUE(same_list(model, lists.at(0), within(rated, radius)));
          found += lists[0].size();
          reached = radius;
        } catch (const Error& error) {
          ASSERT_EQ(limit_in(error), reached) << error.what();
        }
      }
    }
  }
  EXPECT_GT(found, 100U);
}

TEST(List, WeighsGuessesDownToTheScoreThatItsRefusalNames) {
  Random random;
  std::size_t found = 0;
  for (const Model& model : small_models(random)) {
    const Words all = every_codeword(model);
    const Code code = open_lister(model, 0, random);
    for (const std::uint32_t heaviest : {1, 3, 20, 1 << 30}) {
      const Guesses guesses = random_guesses(model, all, heaviest, random);
      const Candidates rated = rate(all, guesses);
      std::optional<std::uint64_t> least = 1;
      try {
        static_cast<void>(code.list(shuffled(guesses, random), 1));
      } catch (const Error& error) {
        least = limit_in(error);
      }
      if (!least) continue;
      SCOPED_TRACE(fmt::format("{}, least score {}", model.spec, *least));
      EXPECT_TRUE(refused(
          [&] {
            static_cast<void>(code.list({&guesses, 1}, *least - 1));
          },
          {"fits"}));
      const std::uint64_t best =
          std::max(*least, std::ranges::max(rated, {}, &Candidate::score).score);
      for (const std::uint64_t score : {*least, (*least + best) / 2, best, best + 1}) {
        const auto lists = code.list(shuffled(guesses, random), score);
        ASSERT_TRUE(same_list(model, lists.at(0), scoring(rated, score), Order::kHeaviestFirst))
            << score;
        found += lists[0].size();
      }
    }
  }
  EXPECT_GT(found, 100U);
}

// Codewords that are all the same in k - 1 places, and a word that shares the rest among them.
void expect_all_neighbours(const Model& model, std::size_t count, Random& random) {
  const std::size_t n = model.length;
  const std::size_t k = model.dimension;
  const std::size_t radius = n - (k - 1) - (n - k + 1) / count;
  SCOPED_TRACE(fmt::format("{}, radius {}", model.spec, radius));
  const Codec codec(model.spec);
  const Word places = random.distinct(n, n);
  const Symbol first = random.symbol(model.field.size() - count);
  Words seeds(count, n);
  Words erased(count, n);
  for (std::size_t i = 0; i < n; ++i) {
    const Symbol shared = random.symbol(model.field.size());
    for (Symbol j = 0; j < count; ++j) {
      seeds[j][places[i]] = i + 1 == k ? first + j : shared;
      erased[j][places[i]] = i >= k;
    }
  }
  const Words codewords = codec.decode(seeds, erased).words;
  Word word(n);
  for (std::size_t i = 0; i < n; ++i) word[places[i]] = codewords[i % count][places[i]];

  const Code code = open_lister(model, radius, random, 1e9);
  const Candidates expected = within(rate(codewords, guesses_of(word)), radius);
  EXPECT_EQ(expected.size(), count);
  EXPECT_TRUE(same_list(model, code.list(pack(code, Words(word))).at(0), expected));
}

TEST(List, FindsEveryCodewordThatAWordWasBuiltNear) {
  Random random;
  const Cyclic dual{.n = 255, .k = 20, .poly = 0x187, .fcr = 112, .prim = 11, .dual_basis = true};
  expect_all_neighbours(model(Evaluation{255, 64}), 2, random);
  for (const std::size_t count : {2, 3}) {
    expect_all_neighbours(model(Evaluation{255, 40}), count, random);
    expect_all_neighbours(model(dual), count, random);
    expect_all_neighbours(model(over(251, Evaluation{250, 30})), count, random);
    expect_all_neighbours(model(over(243, Evaluation{100, 10})), count, random);
    expect_all_neighbours(
        model(over(929, Cyclic{.n = 120, .k = 12, .low_first = true, .puncture = 9})), count,
        random);
    for (const std::uint64_t q : {8192ULL, 65537ULL, 19683ULL, 1ULL << 32}) {
      expect_all_neighbours(model(over(q, Cyclic{60, 6})), count, random);
    }
  }
}

}  // namespace
}  // namespace reedbed::test
