// reedbed list.
#include <fmt/core.h>

#include <sstream>

#include "command.hpp"
#include "json.hpp"

namespace reedbed::test {
namespace {

// The codewords of this code are the lines a + bx over GF(7).
constexpr std::string_view kList = "reedbed list grs:q=7,n=7,k=2";
constexpr std::string_view kZero = R"("message":[0,0],"codeword":[0,0,0,0,0,0,0]})";
constexpr std::string_view kRising = R"("message":[0,1],"codeword":[0,1,2,3,4,5,6]})";

class List : public Command {
 protected:
  Outcome list_text(std::string_view text, std::string_view flags) {
    write("in", text);
    return run(fmt::format("{} in --text {}", kList, flags));
  }

  // The symbols under `key` of each word's only candidate.
  static std::vector<std::string> only_candidates(const std::string& out, const std::string& key) {
    std::vector<std::string> words;
    std::istringstream lines(out);
    for (std::string line; std::getline(lines, line);) {
      const auto values = json_values(line);
      EXPECT_EQ(values.at("/word"), std::to_string(words.size()));
      EXPECT_FALSE(values.contains("/candidates/1/distance"));
      std::string& word = words.emplace_back();
      for (;;) {
        const auto symbol = values.find(fmt::format("/candidates/0/{}/{}", key, word.size()));
        if (symbol == values.end()) break;
        word += static_cast<char>(std::stoi(symbol->second));
      }
    }
    return words;
  }
};

TEST_F(List, WritesALineForEachWordNearestFirstInEveryFormat) {
  const std::string expected =
      fmt::format(R"({{"word":0,"candidates":[{{"distance":2,{0},{{"distance":3,{1}]}})"
                  "\n"
                  R"({{"word":1,"candidates":[{{"distance":0,{1}]}})"
                  "\n",
                  kRising, kZero);
  const Outcome outcome = list_text("0 0 0 ? 4 5 6\n[0, 0, 0, 0, 0, 0, 0]", "--errors 3");
  EXPECT_EQ(outcome.out, expected);
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "2 words: 3 candidates within 3 errors, 0 with none\n");

  write("raw", to_bytes({0, 0, 0, 1, 4, 5, 6, 0, 0, 0, 0, 0, 0, 0}, 1));
  write("hex", "00000001040506 00000000000000");
  write("lost", to_bytes({0, 0, 0, 9, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, 1));
  expect_output(fmt::format("{} raw --erasures lost --errors 3", kList), 0, expected);
  expect_output(fmt::format("{} hex --hex --erasures lost --radius 3 -o out && cat out", kList), 0,
                expected);
}

TEST_F(List, AnEmptyListGivesStatusOne) {
  const Outcome outcome = list_text("0 0 0 0 4 5 6\n0 1 2 3 4 5 6\n", "--errors 2");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(outcome.out.starts_with("{\"word\":0,\"candidates\":[]}\n{\"word\":1,"))
      << outcome.out;
}

TEST_F(List, ReadsChoicesAndWeights) {
  EXPECT_EQ(list_text("0 0|1 0 | 2 3|0 0|4 5 ?", "--errors 1").out,
            fmt::format(R"({{"word":0,"candidates":[{{"distance":0,{},{{"distance":1,{}]}})"
                        "\n",
                        kRising, kZero));
  EXPECT_EQ(
      list_text("0*4, 0*5|1*2, 0*5|2*3, 3*4|0, 4*4, 5*0|0*3, ?", "--score 17").out,
      fmt::format(
          R"({{"word":0,"candidates":[{{"distance":1,"score":18,{},{{"distance":1,"score":17,{}]}})"
          "\n",
          kZero, kRising));
}

TEST_F(List, NamesThePlaceOfABadChoice) {
  const std::pair<const char*, const char*> cases[] = {
      {"0 3| , 0", "column 4: '|' needs a number"}, {"0 ?|3 0", "column 4: '|' needs a number"},
      {"0 3*\n4", "column 4: '*' needs a number"},  {"|3", "column 1: '|' needs a number"},
      {"0 3*2*2", "column 6: a symbol has only"},   {"0 3|7", "column 5: the symbol is 7"},
      {"0 3*4294967296", "column 5: the weight"},   {"0 3*0.5", "column 5: '0.5'"},
      {"0|1|2|3|4|5|6", "after 1 symbol"},          {"0 3/4", "column 4"}};
  for (const auto& [text, phrase] : cases) {
    EXPECT_TRUE(is_error(list_text(text, "--score 9"), {"line 1", phrase})) << text;
  }
  EXPECT_TRUE(is_error(list_text("0 3*5 0 0 0 0 0", "--errors 2"), {"column 4", "--score"}));
  EXPECT_TRUE(is_error(run("echo '1|2' | reedbed decode ccsds --text"), {"column 2"}));
}

TEST_F(List, NamesTheLineOrWordThatIsPastTheBound) {
  const Outcome outcome = list_text("0 0 0 0 0 0 0\n# note\n0 0 ? ? ? 0 0\n", "--errors 3");
  EXPECT_TRUE(is_error(outcome, {"'in', line 3: ", "Johnson", "fits is 1"}));
  EXPECT_TRUE(outcome.out.starts_with(R"({"word":0,)"));

  std::string words(7 * 200, 0);
  write("words", words);
  words.replace(7 * 150, 3, "\1\1\1");
  write("lost", words);
  EXPECT_TRUE(is_error(run(fmt::format("{} words --erasures lost --errors 3", kList)),
                       {"'words', word 150: ", "fits is 1"}));
  words[7 * 150] = 7;
  write("words", words);
  EXPECT_TRUE(is_error(run(fmt::format("{} words --erasures lost --errors 1", kList)),
                       {"byte offset 1050 is 7"}));
}

TEST_F(List, RefusesBadFlagsBeforeAnyInput) {
  const std::pair<std::string, const char*> cases[] = {{"--errors 17", "multiplicity 112"},
                                                       {"--errors 18", "Johnson radius of 17"},
                                                       {"--errors 1 --score 9", "excludes"},
                                                       {"--score 0", "'0'"},
                                                       {"--score many", "'many'"},
                                                       {"--decoder euclid", "does not make lists"},
                                                       {"--work 0", "work=0"},
                                                       {"--text --erasures /dev/null", "write ?"}};
  for (const auto& [flags, phrase] : cases) {
    EXPECT_TRUE(is_error(run("reedbed list ccsds " + flags), {phrase})) << flags;
  }
  expect_output("reedbed list ccsds --errors 17 --work 1e15", 0, "");
}

TEST_F(List, TakesInterleavedBlocksAndAShortLastOne) {
  Random random;
  for (const std::string order : {"high-first", "low-first"}) {
    const std::string code = "rs:n=40,k=8,interleave=3,order=" + order;
    const std::string message = random_bytes(random, 24 + 11);
    write("message", message);
    const std::string sent = run("reedbed encode " + code + " message").out;
    std::string received = sent;
    for (std::size_t i = 0; i < 3 * 19; ++i) {
      received[i] = static_cast<char>(received[i] ^ random.between(1, 255));
      received[120 + i] = static_cast<char>(received[120 + i] ^ random.between(1, 255));
    }
    write("received", received);
    const Outcome outcome = run("reedbed list " + code + " received --errors 19");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    for (const auto& [key, stream] : {std::pair("message", message), std::pair("codeword", sent)}) {
      const std::size_t whole = stream == message ? 24 : 120;
      std::vector<std::string> expected(6);
      for (std::size_t i = 0; i < stream.size(); ++i) {
        // A word's fill comes first, or between its parity and the end.
        const std::size_t shift = order == "high-first" ? 13 : 0;
        expected[i < whole ? i % 3 : 3 + (i + shift) % 3] += stream[i];
      }
      EXPECT_EQ(only_candidates(outcome.out, key), expected) << order;
    }
    expect_output("reedbed decode " + code + " received --decoder sudan", 0, message);

    // Only what was sent counts towards a score: 35 or 36 symbols in the short words.
    const Outcome scored = run("reedbed list " + code + " received --score 17");
    EXPECT_EQ(scored.err, "6 words: 5 candidates of score 17 or more, 1 with none\n");
    EXPECT_NE(scored.out.find(R"("distance":19,"score":17,)"), std::string::npos);
  }
}

TEST_F(List, AnswersALineBeforeTheNextArrives) {
  start("list grs:q=7,n=7,k=2 --text --errors 1 > out");
  feed("0 1 2 3 4 5 6\n");
  EXPECT_TRUE(eventually([&] { return files().contains("out") && read("out").ends_with("]}\n"); }));
  EXPECT_EQ(finish().status, 0);
}

}  // namespace
}  // namespace reedbed::test
