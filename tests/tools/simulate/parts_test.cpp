// Intervals, sweeps and quoting.
#include <gtest/gtest.h>

#include <cmath>

#include "simulate/interval.hpp"
#include "simulate/quoting.hpp"
#include "simulate/sweep.hpp"

namespace reedbed::cli {
namespace {

void expect_interval(std::uint64_t events, std::uint64_t trials, double low, double high) {
  const Interval interval = exact_interval(events, trials);
  EXPECT_NEAR(interval.low, low, 1e-7 * low) << events << " of " << trials;
  EXPECT_NEAR(interval.high, high, 1e-7 * high) << events << " of " << trials;
}

// The figures come from summing the binomial terms to 60 digits.
TEST(ExactInterval, IsClopperAndPearsons) {
  expect_interval(1, 10, 0.00252857854, 0.445016117);
  expect_interval(5, 10, 0.187086028, 0.812913972);
  expect_interval(81, 263, 0.252736746, 0.367621923);
  expect_interval(100, 100'000, 0.000813711682, 0.0012161364);
  expect_interval(100, 100'000'000'000'000, 8.13639913e-13, 1.21626794e-12);
  expect_interval(0, 20, 0, 1 - std::pow(0.025, 1.0 / 20));
  expect_interval(20, 20, std::pow(0.025, 1.0 / 20), 1);
  expect_interval(0, 1'000'000'000'000'000, 0, -std::log(0.025) * 1e-15);
  // Where the normal approximation is as good.
  const double reach = 1.959964 * std::sqrt(0.25 / 1e9);
  expect_interval(500'000'000, 1'000'000'000, 0.5 - reach, 0.5 + reach);
}

std::string values(std::string_view model) {
  std::string text;
  for (const Sweep::Point& point : parse_sweep(model).points) text += point.value + " ";
  return text;
}

TEST(Sweep, TakesListsAndRanges) {
  EXPECT_EQ(values("exact:errors=14..16/20"), "14 15 16 20 ");
  EXPECT_EQ(values("awgn:ebn0=-0.3..0.1+0.1"), "-0.3 -0.2 -0.1 0 0.1 ");
  EXPECT_EQ(values("qsc:p=1e-4..0.1x10"), "0.0001 0.001 0.01 0.1 ");
  EXPECT_EQ(values("burst:length=3e+1..1e+1+-10"), "30 20 10 ");
  const Sweep sweep = parse_sweep("QSC: p=0.1, Erasures = 0.2/0.3, q=16");
  EXPECT_EQ(sweep.key, "erasures");
  EXPECT_EQ(sweep.points.at(1).model, "qsc:p=0.1,erasures=0.3,q=16");
}

TEST(Sweep, GivesEachDecoderItsOwnOptions) {
  const auto choices =
      parse_decoders({{"decoder", "euclid,sudan:radius=9,work=1e6,gmd"}, {"radius", "2"}});
  ASSERT_EQ(choices.size(), 3);
  EXPECT_EQ(choices[1].label, "sudan:radius=9,work=1e6");
  EXPECT_EQ(choices[1].options, (Options{{"decoder", "sudan"}, {"radius", "9"}, {"work", "1e6"}}));
  EXPECT_EQ(choices[2].options, (Options{{"decoder", "gmd"}, {"radius", "2"}}));
}

TEST(Quoting, KeepsTextAsText) {
  EXPECT_EQ(xml_text("<b>&\"é\U0001F600"), "&lt;b&gt;&amp;&quot;é\U0001F600");
  EXPECT_EQ(xml_text("\x01|\xff|\xc0\x80|\xe2"), "\uFFFD|\uFFFD|\uFFFD\uFFFD|\uFFFD");
  EXPECT_EQ(xml_text("\xed\xa0\x80\xef\xbf\xbe"), "\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD");
  EXPECT_EQ(csv_field("a,\"b\"-1"), R"("a,""b""-1")");
  for (const std::string formula : {"=1+1", "+1", "-1", "@A1", " =1"}) {
    EXPECT_EQ(csv_field(formula), "\"'" + formula + "\"");
  }
  EXPECT_EQ(shell_word("it's $x"), R"('it'\''s $x')");
}

}  // namespace
}  // namespace reedbed::cli
