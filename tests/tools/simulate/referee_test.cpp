// The referee against decoders that cheat in each way, on words built by hand.
#include "simulate/referee.hpp"

#include <gtest/gtest.h>

namespace reedbed::cli {
namespace {

using Bytes = std::vector<std::uint8_t>;

// One word, with zero sent, and a decoder that says what the test tells it to.
class Trial {
 public:
  Trial(const std::string& spec, const Options& options)
      : referee_(reopen(Code(spec), options), options), zero_(referee_.code().length()) {
    batch_.messages.resize(referee_.code().dimension());
    batch_.sent = batch_.received = zero_;
  }

  Trial& receive(Bytes word, const Bytes& erased = {}) {
    word.resize(zero_.size());
    batch_.received = word;
    batch_.erased = erased;
    if (!erased.empty()) batch_.erased.resize(zero_.size());
    return *this;
  }

  // Each bit has the size `wrong` in a symbol that is wrong, and 1 elsewhere.
  Trial& doubt(float wrong) {
    batch_.soft.clear();
    for (const std::uint8_t symbol : batch_.received) {
      for (int bit = 2; bit >= 0; --bit) {
        batch_.soft.push_back((symbol == 0 ? 1 : wrong) *
                              ((symbol >> bit & 1) != 0 ? 1.0F : -1.0F));
      }
    }
    return *this;
  }

  Tally claim(Bytes word, std::int32_t count) {
    word.resize(zero_.size());
    batch_.decoded = word;
    batch_.counts = {count};
    return referee_.judge(batch_, {0, 1, 1});
  }
  Breach fails() { return claim(batch_.received, kFailed).breach; }
  Breach returns(Bytes word) {
    word.resize(zero_.size());
    std::int32_t count = 0;
    for (std::size_t i = 0; i < word.size(); ++i) count += word[i] != batch_.received[i] ? 1 : 0;
    return claim(word, count).breach;
  }

 private:
  Referee referee_;
  Bytes zero_;
  Batch batch_;
};

// Its codewords are the lines a + bx, so constant words are among them. The distance is 7.
constexpr const char* kLines = "grs:q=8,n=8,k=2";
const Bytes kOnes(8, 1);

TEST(Referee, HoldsAUniqueDecoderToItsRadius) {
  Trial trial(kLines, {});
  trial.receive({1, 1, 1});
  EXPECT_EQ(trial.returns({}), Breach::kNone);
  EXPECT_EQ(trial.fails(), Breach::kMissed);
  EXPECT_EQ(trial.claim({}, 2).breach, Breach::kWrongCount);
  EXPECT_EQ(trial.returns({1}), Breach::kNotACodeword);
  EXPECT_EQ(trial.returns(kOnes), Breach::kPastTheRadius);

  trial.receive({1, 1, 1, 1});
  EXPECT_EQ(trial.fails(), Breach::kNone);
  EXPECT_EQ(trial.returns({}), Breach::kPastTheRadius);
  EXPECT_EQ(trial.claim({1, 1, 1}, kFailed).breach, Breach::kTouchedFailure);
}

TEST(Referee, CountsFailuresMiscorrectionsSymbolsAndBitsApart) {
  Trial trial(kLines, {});
  const Tally wrong = trial.receive({3, 3, 3, 3, 3}).claim(Bytes(8, 3), 3);
  const Tally failed = trial.receive({1, 7, 1, 2}).claim({1, 7, 1, 2}, kFailed);
  const auto counts = [](const Tally& tally) {
    return std::vector{tally.words, tally.failed, tally.miscorrected, tally.wrong_symbols,
                       tally.wrong_bits};
  };
  EXPECT_EQ(counts(wrong), (std::vector<std::uint64_t>{1, 0, 1, 8, 16}));
  EXPECT_EQ(counts(failed), (std::vector<std::uint64_t>{1, 1, 0, 4, 6}));
}

TEST(Referee, CountsAnErasureAsHalfAnErrorEvenUnderASmallerRadius) {
  Trial trial(kLines, {{"radius", "1"}});
  EXPECT_EQ(trial.receive({1}, {0, 1, 1, 1, 1}).fails(), Breach::kMissed);
  EXPECT_EQ(trial.receive({1}, {0, 1, 1, 1, 1, 1}).fails(), Breach::kNone);
  EXPECT_EQ(trial.returns({}), Breach::kPastTheRadius);
  EXPECT_EQ(trial.receive({1, 1}).fails(), Breach::kNone);
}

TEST(Referee, ExcusesAListDecoderOnlyForATieOrANearerCodeword) {
  Trial trial(kLines, {{"decoder", "guruswami-sudan"}, {"radius", "5"}});
  EXPECT_EQ(trial.receive({1, 1, 1, 1}).fails(), Breach::kNone);
  EXPECT_EQ(trial.returns(kOnes), Breach::kMissed);
  EXPECT_EQ(trial.receive({1, 1, 1, 1, 1}).returns(kOnes), Breach::kNone);
  EXPECT_EQ(trial.fails(), Breach::kMissed);
  EXPECT_EQ(trial.receive({1, 1, 2, 2}).fails(), Breach::kMissed);
  EXPECT_EQ(trial.returns({}), Breach::kNone);
  // These erasures put the radius past the Johnson bound.
  EXPECT_EQ(trial.receive({1, 2, 2}, {0, 0, 0, 1, 1}).fails(), Breach::kNone);
}

TEST(Referee, HoldsEachSoftDecoderToItsOwnPromise) {
  Trial gmd(kLines, {{"decoder", "gmd"}});
  EXPECT_EQ(gmd.receive({1, 1, 1, 1, 1}).doubt(0.3F).fails(), Breach::kMissed);
  EXPECT_EQ(gmd.returns({}), Breach::kNone);
  EXPECT_EQ(gmd.doubt(0.5F).fails(), Breach::kNone);

  Trial capped(kLines, {{"decoder", "gmd"}, {"radius", "4"}});
  EXPECT_EQ(capped.receive({1, 1, 1, 1, 1}).doubt(0.3F).fails(), Breach::kNone);
  EXPECT_EQ(capped.returns({}), Breach::kPastTheRadius);

  Trial lister(kLines, {{"decoder", "koetter-vardy"}});
  EXPECT_EQ(lister.receive({1, 1, 1, 1, 1}).doubt(0.3F).fails(), Breach::kNone);
  EXPECT_EQ(lister.receive({1, 1, 1}).doubt(9).fails(), Breach::kMissed);
  EXPECT_EQ(lister.returns(kOnes), Breach::kNone);
  EXPECT_EQ(lister.doubt(1).returns(kOnes), Breach::kMissed);

  Trial grid("rm:q=8,size=4,vars=2,degree=2", {});  // the distance is 8
  EXPECT_EQ(grid.receive({1, 1, 1, 1, 1}).doubt(0.5F).fails(), Breach::kMissed);
  EXPECT_EQ(grid.doubt(0.7F).fails(), Breach::kNone);
}

// It gives up 4 of the 12 that size less degree leaves, so 2e + f must be below 16 * 8.
TEST(Referee, AsksLessOfTheFastReedMullerDecoder) {
  constexpr const char* kGrid = "rm:q=16,size=16,vars=2,degree=4";
  Trial fast(kGrid, {{"decoder", "kim-kopparty-fast"}});
  EXPECT_EQ(fast.receive({}, Bytes(126, 1)).fails(), Breach::kMissed);
  EXPECT_EQ(fast.receive({}, Bytes(128, 1)).fails(), Breach::kNone);
  EXPECT_EQ(Trial(kGrid, {}).receive({}, Bytes(191, 1)).fails(), Breach::kMissed);
}

}  // namespace
}  // namespace reedbed::cli
