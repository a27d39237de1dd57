// What a radius costs, and the refusals of those that cost too much.
#include <fmt/core.h>
#include <reedbed/code.hpp>

#include "oracle.hpp"
#include "support/refusal.hpp"

namespace reedbed::test {
namespace {

Code open(std::size_t n, std::size_t k, const std::string& options = "decoder=guruswami-sudan") {
  return Code(fmt::format("grs:q=256,n={},k={}", n, k), options);
}

testing::AssertionResult refused_to_open(const char* spec, const char* options,
                                         std::initializer_list<std::string_view> phrases) {
  return refused([&] { const Code code(spec, options); }, phrases);
}

TEST(ListCost, MatchesTheKnownSteps) {
  struct Step {
    std::size_t errors, multiplicity, list_size;
  };
  struct Known {
    std::size_t n, k, half;
    std::vector<Step> steps;  // the last is the Johnson radius
  };
  const Known table[] = {
      {16, 4, 6, {{7, 1, 2}, {8, 2, 4}, {9, 28, 64}}},
      {31, 15, 8, {{9, 3, 4}, {10, 21, 31}}},
      {63, 15, 24, {{27, 1, 2}, {30, 2, 4}, {31, 4, 7}, {32, 6, 12}, {33, 26, 55}}},
      {250, 70, 90, {{97, 1, 2}, {105, 2, 4}, {109, 3, 5}, {111, 4, 7}, {118, 47, 89}}},
      {255,
       64,
       95,
       {{106, 1, 2}, {115, 2, 4}, {119, 3, 6}, {121, 4, 8}, {124, 8, 15}, {128, 127, 255}}},
      {255, 223, 16, {{17, 112, 120}}}};
  for (const auto& [n, k, half, steps] : table) {
    const Code code = open(n, k);
    SCOPED_TRACE(code.spec());
    EXPECT_EQ(code.list_cost(half).value().list_size, 1U);
    for (const Step& step : steps) {
      const ListCost cost = code.list_cost(step.errors).value();
      EXPECT_EQ(cost.multiplicity, step.multiplicity);
      EXPECT_EQ(cost.list_size, step.list_size);
      const auto next = code.list_cost(step.errors + 1);
      EXPECT_TRUE(&step == &steps.back() ? !next : next.value().multiplicity > cost.multiplicity);
    }
    EXPECT_EQ(open(n, k, "decoder=sudan").radius(),
              steps[0].multiplicity == 1 ? steps[0].errors : half);
  }
}

TEST(ListCost, IsTheLeastByAPlainCount) {
  for (std::size_t n = 1; n <= 36; ++n) {
    for (std::size_t k = 1; k <= n; ++k) {
      const Code code = open(n, k, "decoder=guruswami-sudan,work=1e8");
      for (std::size_t errors = 0; errors <= n; ++errors) {
        const auto least = least_parameters(n, k, errors);
        const auto cost = code.list_cost(errors);
        ASSERT_EQ(cost.has_value(), least.has_value()) << code.spec() << " " << errors;
        if (!cost) continue;
        ASSERT_EQ(
            std::tuple(cost->multiplicity, cost->list_size, cost->work, cost->within_budget),
            std::tuple(least->multiplicity, least->list_size, least->work, least->work <= 1e8))
            << code.spec() << " " << errors;
        ASSERT_EQ(errors <= code.radius(), cost->within_budget) << code.spec() << " " << errors;
      }
    }
  }
}

TEST(ListRefusal, NamesTheLargestRadiusThatFits) {
  constexpr const char* kSpec = "grs:q=256,n=255,k=64";
  EXPECT_TRUE(refused_to_open("ccsds", "decoder=guruswami-sudan,radius=17",
                              {"multiplicity 112", "budget", "fits is 16"}));
  EXPECT_TRUE(refused_to_open("ccsds", "decoder=guruswami-sudan,radius=18",
                              {"Johnson radius of 17", "fits is 16"}));
  EXPECT_TRUE(refused_to_open(kSpec, "decoder=guruswami-sudan,radius=0xffffffffffffffff",
                              {"Johnson radius of 128", "fits is 126"}));
  EXPECT_TRUE(
      refused_to_open(kSpec, "decoder=sudan,radius=107", {"fits is 106", "guruswami-sudan"}));
  EXPECT_TRUE(
      refused_to_open(kSpec, "decoder=guruswami-sudan,radius=116,work=2e6", {"fits is 115"}));
  EXPECT_TRUE(
      refused_to_open(kSpec, "decoder=guruswami-sudan,radius=116,memory=2e4", {"fits is 115"}));
  EXPECT_TRUE(refused_to_open(kSpec, "radius=96", {"at most 95", "guruswami-sudan"}));
  EXPECT_TRUE(refused_to_open("rs:q=65536,n=65535,k=30000", "decoder=guruswami-sudan,radius=21195",
                              {"multiplicity 12435", "that fits is"}));
}

TEST(ListRefusal, ARaisedBudgetLiftsIt) {
  EXPECT_EQ(Code("ccsds", "decoder=guruswami-sudan").radius(), 16U);
  EXPECT_EQ(Code("ccsds", "decoder=guruswami-sudan,work=1e15").radius(), 17U);
}

TEST(ListRefusal, NamesABadOption) {
  EXPECT_TRUE(refused_to_open("ccsds", "work=0", {"work=0"}));
  EXPECT_TRUE(refused_to_open("ccsds", "memory=lots", {"memory=lots"}));
  EXPECT_TRUE(refused_to_open("ccsds", "decoder=gmd,cost=9", {"koetter-vardy"}));
  EXPECT_TRUE(refused_to_open("ccsds", "decoder=koetter-vardy,cost=0", {"cost=0"}));
  EXPECT_TRUE(
      refused_to_open("ccsds", "decoder=koetter-vardy,cost=1000000", {"largest cost that fits"}));
}

// The first word alone would take hours.
TEST(ListRefusal, ComesBeforeAnyWordIsDecoded) {
  const Code code("ccsds", "decoder=guruswami-sudan,radius=17,work=1e15");
  const std::vector<std::uint8_t> words(2 * 255);
  std::vector<std::uint8_t> erased(words.size());
  erased[255] = erased[256] = 1;
  EXPECT_TRUE(refused([&] { static_cast<void>(code.list(words, erased)); },
                      {"word 1", "Johnson", "fits is 15"}));
}

TEST(ListRefusal, NamesABadGuessOrDecoder) {
  const Code code("grs:q=7,n=7,k=2", "decoder=sudan");
  const auto list = [&](const Guesses& guesses) {
    return [&code, guesses] { static_cast<void>(code.list({&guesses, 1}, 5)); };
  };
  EXPECT_TRUE(refused(list({{7, 0}}), {"position 7"}));
  EXPECT_TRUE(refused(list({{0, 7}}), {"GF(7)"}));
  EXPECT_TRUE(refused(list({{0, 1, 1U << 31}, {0, 1, 1U << 31}}), {"2^32"}));
  EXPECT_TRUE(refused([] { static_cast<void>(Code("ccsds").list_cost(3)); },
                      {"euclid", "guruswami-sudan"}));
}

}  // namespace
}  // namespace reedbed::test
