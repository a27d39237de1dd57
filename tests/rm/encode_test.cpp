// What an `rm:` string means, and which are refused.
#include "arrivals.hpp"
#include "support/refusal.hpp"

namespace reedbed::test {
namespace {

TEST(ReedMullerEncode, MatchesDirectEvaluationAndReadsBack) {
  Random random;
  for (const Keys& keys : std::initializer_list<Keys>{{2, 1, 1, 0},
                                                      {5, 1, 24, 0},
                                                      {2, 2, 10, 1},
                                                      {256, 256, 1, 255},
                                                      {929, 300, 1, 100},
                                                      {256, 17, 2, 16},
                                                      {256, 70, 2, 9},
                                                      {65536, 33, 2, 7},
                                                      {49, 9, 2, 8},
                                                      {4294967296, 6, 2, 4},
                                                      {2147483647, 7, 3, 6},
                                                      {16, 9, 3, 0},
                                                      {256, 20, 3, 3},
                                                      {9, 5, 4, 4},
                                                      {3, 3, 6, 2}}) {
    const ReedMuller code = on_random_points(keys, random);
    const reference::Model expected = model(code);
    const Codec codec(expected.spec);
    ASSERT_EQ(codec.code().length(), expected.length);
    ASSERT_EQ(codec.code().dimension(), expected.dimension);
    EXPECT_EQ(codec.code().distance(), code.distance());
    EXPECT_EQ(codec.code().radius(), (code.distance() - 1) / 2);

    const Words messages = random.words(2, expected.dimension, keys.q);
    const Words words = codec.encode(messages);
    for (std::size_t i = 0; i < 2; ++i) EXPECT_TRUE(words.copy(i) == expected.encode(messages[i]));
    EXPECT_TRUE(same_words(codec.extract(words), messages));
    EXPECT_EQ(codec.decode(words).counts, std::vector<std::int32_t>(2, 0));
    EXPECT_TRUE(same_words(Codec(codec.code().spec()).encode(messages), words));
  }
}

TEST(ReedMullerEncode, TheLastVariableIsFastestInMessageAndWord) {
  const Codec codec("rm:q=7,size=3,vars=2,degree=2");
  const auto encode = [&](const Word& message) { return codec.encode(Words(message)).copy(0); };
  // 1, y, y^2, x, x y, x^2
  EXPECT_EQ(encode({0, 1, 0, 0, 0, 0}), (Word{0, 1, 2, 0, 1, 2, 0, 1, 2}));
  EXPECT_EQ(encode({0, 0, 1, 0, 0, 0}), (Word{0, 1, 4, 0, 1, 4, 0, 1, 4}));
  EXPECT_EQ(encode({0, 0, 0, 1, 0, 0}), (Word{0, 0, 0, 1, 1, 1, 2, 2, 2}));
  EXPECT_EQ(encode({0, 0, 0, 0, 1, 0}), (Word{0, 0, 0, 0, 1, 2, 0, 2, 4}));
}

TEST(ReedMullerStrings, TheLargestCodesOpen) {
  for (const char* spec : {"rm:q=2,size=2,vars=24,degree=1", "rm:q=256,size=256,vars=3,degree=255"})
    EXPECT_EQ(Code(spec).length(), 1U << 24) << spec;
}

TEST(ReedMullerStrings, BadCodesAreRefused) {
  expect_refused("rm:q=16,size=17,vars=2,degree=3", {"size=17", "q=16"});
  expect_refused("rm:q=16,size=0,vars=2,degree=0", {"size=0"});
  expect_refused("rm:q=16,size=8,vars=2,degree=8", {"degree=8", "size=8"});
  expect_refused("rm:q=16,size=8,vars=0,degree=1", {"vars=0", "24"});
  expect_refused("rm:q=2,size=1,vars=25,degree=0", {"vars=25", "24"});
  expect_refused("rm:q=65536,size=4097,vars=2,degree=1", {"size=4097", "16777216"});
  expect_refused("rm:q=65536,size=65536,vars=4,degree=1", {"vars=4", "16777216"});
  expect_refused("rm:q=2147483647,size=262145,vars=1,degree=1", {"size=262145", "262144"});
  expect_refused("rm:q=16,points=1/2/1,vars=2,degree=1", {"points"});
  expect_refused("rm:q=16,points=1/2/16,vars=2,degree=1", {"points", "16"});
  expect_refused("rm:q=16,size=4,points=1/2/3,vars=2,degree=1", {"points"});
  expect_refused("rm:q=16,vars=2,degree=1", {"size"});
  expect_refused("rm:q=16,size=4,degree=1", {"vars"});
  expect_refused("rm:q=16,size=4,vars=2", {"degree"});
  expect_refused("rm:q=16,size=4,vars=2,degree=1,interleave=2", {"interleave"});
}

TEST(ReedMullerStrings, BadOptionsAreRefused) {
  const auto opening = [](const char* spec, const std::string& options) {
    return [=] { (void)Code(spec, options); };
  };
  const char* spec = "rm:q=16,size=16,vars=2,degree=4";
  const std::string fast = kFast;
  EXPECT_TRUE(refused(opening(spec, "decoder=euclid"), {"euclid", "kim-kopparty"}));
  EXPECT_TRUE(refused(opening("ccsds", "decoder=kim-kopparty"), {"kim-kopparty"}));
  EXPECT_TRUE(refused(opening(spec, "seed=1"), {"seed", "kim-kopparty-fast"}));
  EXPECT_TRUE(refused(opening(spec, "radius=96"), {"radius=96", "95"}));
  EXPECT_TRUE(refused(opening(spec, fast + ",radius=64"), {"radius=64", "63"}));
  EXPECT_TRUE(refused(opening(spec, fast + ",work=1"), {"work=1", "use kim-kopparty"}));
  EXPECT_TRUE(refused(opening("rm:q=16,size=16,vars=2,degree=12", fast), {"correct nothing"}));
  EXPECT_TRUE(refused(opening("rm:q=16,size=16,vars=4,degree=4", fast), {"correct nothing"}));
}

TEST(ReedMullerStrings, BadBuffersAreRefusedUntouched) {
  const Code code("rm:q=7,size=3,vars=2,degree=1");
  std::vector<std::uint8_t> word{1, 0, 0, 0, 0, 0, 0, 0, 7};
  EXPECT_TRUE(refused([&] { (void)code.decode(word); }, {"7"}));
  word.back() = 0;
  const std::vector<std::uint8_t> too_few(8, kSure);
  EXPECT_TRUE(refused([&] { (void)code.decode(word, {.reliability = too_few}); }, {"8"}));
  EXPECT_TRUE(refused([&] { (void)code.list(word); }, {"list"}));
  EXPECT_EQ(word[0], 1);
}

}  // namespace
}  // namespace reedbed::test
