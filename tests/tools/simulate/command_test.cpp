// reedbed simulate, and the side files of reedbed channel. The seeds are fixed, and each bound is
// five standard deviations.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <sstream>

#include "tools/command.hpp"
#include "tools/json.hpp"

namespace reedbed::test {
namespace {

using Point = std::map<std::string, std::string>;

std::vector<std::string> lines_of(const std::string& text) {
  std::istringstream stream(text);
  std::vector<std::string> lines;
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

double number(const Point& point, const std::string& key) { return std::stod(point.at("/" + key)); }

double choose(int n, int k) {
  double result = k < 0 || k > n ? 0 : 1;
  for (int i = 0; i < k; ++i) result = result * (n - i) / (i + 1);
  return result;
}

double binomial_tail(int n, int radius, double p) {
  double sum = 0;
  for (int e = radius + 1; e <= n; ++e)
    sum += choose(n, e) * std::pow(p, e) * std::pow(1 - p, n - e);
  return sum;
}

// The weight distribution of an MDS code, times the chance that noise ends within the radius of one
// codeword of each weight: it misses `missed` of that word's symbols, and hits `stray` others.
double miscorrection_rate(int q, int n, int k, double p) {
  const int d = n - k + 1;
  const double hit = p / (q - 1);
  double sum = 0;
  for (int w = d; w <= n; ++w) {
    double codewords = 0;
    for (int j = 0; j <= w - d; ++j) {
      codewords += std::pow(-1, j) * choose(n, w) * choose(w, j) * (std::pow(q, w - d + 1 - j) - 1);
    }
    for (int missed = 0; 2 * missed < d; ++missed) {
      for (int stray = 0; 2 * (missed + stray) < d; ++stray) {
        sum += codewords * choose(w, missed) * std::pow(hit, w - missed) *
               std::pow(1 - hit, missed) * choose(n - w, stray) * std::pow(p, stray) *
               std::pow(1 - p, n - w - stray);
      }
    }
  }
  return sum;
}

void expect_rate(const Point& point, double count, double p) {
  const double words = number(point, "words");
  EXPECT_NEAR(count, words * p, 5 * std::sqrt(words * p * (1 - p))) << point.at("/channel");
}

class Simulate : public Command {
 protected:
  // Without what depends on the clock.
  std::vector<Point> points(const std::string& arguments) {
    const Outcome outcome = run("reedbed simulate --json " + arguments);
    EXPECT_EQ(outcome.status, 0) << arguments << ": " << outcome.err;
    std::vector<Point> result;
    for (const std::string& line : lines_of(outcome.out)) {
      result.push_back(json_values(line));
      EXPECT_EQ(result.back().erase("/seconds") + result.back().erase("/words_per_second"), 2);
    }
    return result;
  }
};

TEST_F(Simulate, AgreesWithTheBinomialTail) {
  const auto sweep = points("ccsds --channel qsc:p=0.04/0.06 --failures 1000");
  ASSERT_EQ(sweep.size(), 2);
  for (const Point& point : sweep) {
    const double p = number(point, "value");
    const double tail = binomial_tail(255, 16, p);
    EXPECT_EQ(number(point, "failed"), 1000);
    expect_rate(point, 1000, tail);
    EXPECT_NEAR(number(point, "fer_theory"), tail, 1e-9 * tail);
    EXPECT_LT(number(point, "fer_low"), number(point, "fer"));
    EXPECT_GT(number(point, "fer_high"), number(point, "fer"));
    // A symbol stays wrong if it is one of 17 or more, and then 128 / 255 of its bits are.
    EXPECT_NEAR(number(point, "ser") / (p * binomial_tail(254, 15, p)), 1, 0.16);
    EXPECT_NEAR(number(point, "ber") / number(point, "ser"), 128.0 / 255, 0.01);
  }
}

TEST_F(Simulate, MiscorrectsAsTheWeightDistributionSays) {
  for (const auto& [q, n, k] : {std::tuple(8, 7, 3), std::tuple(11, 10, 8)}) {
    const Point point =
        points(fmt::format("rs:q={},n={},k={} --channel qsc:p=0.3 --words 100000 --failures 0", q,
                           n, k))
            .at(0);
    const double wrong = miscorrection_rate(q, n, k, 0.3);
    EXPECT_EQ(number(point, "words"), 100'000);
    expect_rate(point, number(point, "miscorrected"), wrong);
    expect_rate(point, number(point, "failed"), binomial_tail(n, (n - k) / 2, 0.3) - wrong);
  }
}

TEST_F(Simulate, CountsTheSameOnAnyNumberOfThreads) {
  const std::string arguments =
      "rs:q=16,n=15,k=9,interleave=3 --channel qsc:p=0.02/0.05/0.1/0.9 --words 30001 --seed ";
  const auto alone = points(arguments + "5 --threads 1");
  ASSERT_EQ(alone.size(), 4);
  EXPECT_EQ(alone[0].at("/words"), "30001");
  EXPECT_EQ(alone[1].at("/stop"), "failures");
  EXPECT_EQ(number(alone[1], "failed") + number(alone[1], "miscorrected"), 100);
  EXPECT_EQ(points(arguments + "5 --threads 2"), alone);
  EXPECT_EQ(points(arguments + "5 --threads 7"), alone);
  EXPECT_NE(points(arguments + "6").at(1).at("/words"), alone[1].at("/words"));
}

TEST_F(Simulate, GivesEveryDecoderTheSameNoise) {
  const std::string arguments = "rs:q=16,n=15,k=9 --words 2000 --failures 0 --channel awgn:ebn0=4";
  const auto soft = points(arguments + " --decoder euclid,welch-berlekamp,gmd,koetter-vardy");
  const auto hard = points(arguments + ",output=hard --decoder gmd");
  EXPECT_EQ(soft.at(1).at("/bit_errors"), soft.at(0).at("/bit_errors"));
  EXPECT_EQ(hard.at(0).at("/bit_errors"), soft.at(0).at("/bit_errors"));
  for (const int i : {2, 3}) {
    EXPECT_LT(number(soft.at(i), "fer_high"), number(soft[0], "fer_low"));
    EXPECT_EQ(soft[i].at("/fer_theory"), "null");
  }
}

// Small fields make ties and miscorrections common.
TEST_F(Simulate, EveryDecoderKeepsItsGuaranteeOnEveryChannel) {
  const std::string all =
      " --decoder "
      "euclid,euclid:radius=1,welch-berlekamp,sudan,guruswami-sudan:work=1e5,gmd,koetter-vardy";
  for (const std::string& code :
       {"grs:q=8,n=8,k=2" + all, "rs:q=512,n=9,k=3,interleave=2" + all,
        std::string("rm:q=8,size=6,vars=2,degree=1 --decoder kim-kopparty,kim-kopparty-fast")}) {
    for (const char* model : {"qsc:p=0.3,erasures=0/0.2", "awgn:ebn0=3/9", "adversary:errors=3..5",
                              "adversary:errors=2,erasures=2/3", "uniform", "burst:length=7"}) {
      EXPECT_GE(points(fmt::format("{} --channel {} --words 60", code, model)).size(), 2);
    }
  }
}

TEST_F(Simulate, StopsAfterTheSecondsGiven) {
  EXPECT_EQ(points("dvb --channel qsc:p=0 --seconds 0.01").at(0).at("/stop"), "seconds");
}

TEST_F(Simulate, RefusesBeforeAnyWork) {
  const std::pair<const char*, const char*> cases[] = {
      {"--channel qsc:p=0.5/1.5", "p=1.5"},
      {"--channel qsc:p=0.5..0.1", "is empty"},
      {"--channel qsc:p=0.1..0.5+0", "is empty"},
      {"--channel qsc:p=0..0.5x2", "is empty"},
      {"--channel qsc:p=/", "where a number should be"},
      {"--channel qsc:p=", "no value"},
      {"--channel qsc:p=0..1+1e-300", "more than 1000 points"},
      {"--channel qsc:p=0.1/0.2,erasures=0/0.1", "both"},
      {"--channel qsc:p=0.1 --decoder euclid,kim-kopparty", "kim-kopparty"},
      {"--channel qsc:p=0.1 --decoder euclid,", "lacks a name"},
      {"--channel qsc:p=0.1 --words 0", "--words 0"},
      {"--channel qsc:p=0.1 --seconds -1", "'-1'"},
      {"--channel qsc:p=0.1 --threads 5000", "5000"},
      {"--channel qsc:p=0.1 --json --plot -", "standard output"},
      {"--channel qsc:p=0.1 --plot missing/a.svg", "missing/a.svg"},
      {"--channel exact:errors=17/16", "never reach 100 failures"},
  };
  for (const auto& [arguments, phrase] : cases) {
    const Outcome outcome = run(std::string("reedbed simulate ccsds --csv a.csv ") + arguments);
    EXPECT_TRUE(is_error(outcome, {phrase})) << arguments;
    EXPECT_EQ(outcome.out, "");
    EXPECT_TRUE(files().empty());
  }
}

TEST_F(Simulate, AUsersTextStaysText) {
  const auto sweep = points(
      R"(dvb --channel qsc:p=0.001/0.05 --words 500 --title '=A1,"<b>&\' --csv a.csv --plot a.svg)");
  EXPECT_EQ(sweep.at(0).at("/title"), R"(=A1,"<b>&\)");
  const auto rows = lines_of(read("a.csv"));
  ASSERT_EQ(rows.size(), 3);
  EXPECT_TRUE(rows[0].starts_with("code,decoder,channel,value,seed,words,failed,"));
  EXPECT_NE(rows[1].find(R"(,"euclid","qsc:p=0.001",0.001,0,500,0,0,0,0,)"), std::string::npos);
  EXPECT_TRUE(rows[2].ends_with(R"(,"'=A1,""<b>&\")")) << rows[2];
  const std::string plot = read("a.svg");
  EXPECT_NE(plot.find("=A1,&quot;&lt;b&gt;&amp;"), plot.npos);
  for (const char* absent : {"<b>", "nan", "inf"}) EXPECT_EQ(plot.find(absent), plot.npos);
}

TEST_F(Simulate, CtrlCPrintsAndSavesWhatItHas) {
  const pid_t child = start("simulate dvb --channel qsc:p=0.1/1e-6 --csv a.csv --plot a.svg");
  ASSERT_TRUE(eventually([&] { return lines_of(read("../out")).size() == 2; }));
  ::usleep(200'000);
  ::kill(child, SIGINT);
  const Outcome outcome = finish();
  EXPECT_EQ(outcome.status, -SIGINT);
  EXPECT_EQ(files(), (std::set<std::string>{"a.csv", "a.svg"}));
  EXPECT_TRUE(read("a.svg").ends_with("</svg>\n"));
  // A starved command may not have begun the second point.
  const auto rows = lines_of(read("a.csv"));
  EXPECT_EQ(rows.size(), lines_of(outcome.out).size());
  EXPECT_NE(rows.back().find(rows.size() == 3 ? "interrupt" : "failures"), std::string::npos);
}

TEST_F(Simulate, ReplaysTheWordThatARunEndedOn) {
  const std::string arguments = "rs:n=20,k=16,interleave=3 --channel qsc:p=0.01 --seed 3 ";
  const auto words = std::stoul(points(arguments + "--failures 1").at(0).at("/words"));
  const auto restored = [&](std::size_t word) {
    const Outcome outcome = run(fmt::format("reedbed simulate {} --replay {}", arguments, word));
    EXPECT_EQ(outcome.status, 0);
    return outcome.out.find("restored;") != std::string::npos;
  };
  EXPECT_FALSE(restored(words - 1));
  EXPECT_TRUE(restored(words - 2));
}

TEST_F(Simulate, ABrokenGuaranteeEndsTheRunWithACommandThatReplaysIt) {
  if (std::string_view(REEDBED_FAULTY_DECODE).empty()) GTEST_SKIP() << "this build cannot preload";
  const std::string faulty = "export LD_PRELOAD='" REEDBED_FAULTY_DECODE "'; ";
  const std::string command =
      "reedbed simulate 'rs: n=20, k=12, interleave=2' --channel exact:errors=3/2,erasures=1 "
      "--radius 3 --seed 9 --words 1000000 --csv a.csv --threads ";
  const Outcome found = run(faulty + command + "1");
  ASSERT_EQ(found.status, 1) << found.err;
  EXPECT_NE(found.err.find("lost a word that it guarantees"), std::string::npos);
  EXPECT_NE(lines_of(read("a.csv")).at(1).find("violation"), std::string::npos);
  EXPECT_EQ(run(faulty + command + "3").err, found.err);

  const std::string replay = lines_of(found.err).back();
  const Outcome again = run(faulty + replay);
  EXPECT_EQ(again.status, 1) << replay;
  EXPECT_NE(again.out.find("3 errors, 1 erasure\n"), std::string::npos) << again.out;
  const Outcome mended = run(replay);
  EXPECT_EQ(mended.status, 0);
  EXPECT_EQ(lines_of(mended.out).at(2), lines_of(again.out).at(2));
}

TEST_F(Simulate, ChannelWritesTheSideFilesThatDecodeReads) {
  Random random;
  const std::string data = random_bytes(random, 223 * 4 * 5);
  write("data", data);
  ASSERT_EQ(run("reedbed encode ccsds:interleave=4 data -o sent").status, 0);
  const std::string channel = "reedbed channel --code ccsds:interleave=4 <sent -o got ";
  const std::string decode = " && reedbed decode ccsds:interleave=4 got ";
  expect_output(channel + "exact:errors=6,erasures=20 --erasures e" + decode + "--erasures e", 0,
                data);
  EXPECT_EQ(std::ranges::count(read("e"), 1), 20 * 20);
  expect_output(channel + "awgn:ebn0=6.5 --soft s" + decode + "--soft s", 0, data);
  EXPECT_NE(read("got"), read("sent"));
  expect_output("echo 1 2 3 | reedbed channel erasure:p=1 --text", 0, "? ? ?\n");
  EXPECT_TRUE(is_error(run(channel + "erasure:p=0.1"), {"--erasures FILE"}));
  EXPECT_TRUE(is_error(run(channel + "bsc:p=0.1 --soft s"), {"awgn"}));
}

}  // namespace
}  // namespace reedbed::test
