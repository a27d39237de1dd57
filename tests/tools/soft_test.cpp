// decode --soft and --reliability.
#include <fmt/core.h>

#include <limits>

#include "command.hpp"
#include "json.hpp"

namespace reedbed::test {
namespace {

std::string bytes_of(const std::vector<float>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(float)};
}

class Soft : public Command {
 protected:
  // In each block of two words, spoils 12 symbols of each, and says in the side files which.
  void write_damaged(std::string words, Random& random) {
    std::string reliability(words.size(), '\xf0');
    std::vector<float> soft;
    for (std::size_t i = 0; i < words.size(); ++i) {
      const auto error = i % 120 < 24 ? static_cast<int>(random.between(1, 255)) : 0;
      words[i] = static_cast<char>(words[i] ^ error);
      if (error != 0) reliability[i] = 9;
      for (int bit = 8; bit-- > 0;) {
        soft.push_back(((words[i] >> bit & 1) != 0 ? 1.0F : -1.0F) * (error != 0 ? 0.02F : 1.0F));
      }
    }
    write("words", words);
    write("reliability", reliability);
    write("soft", bytes_of(soft));
  }
};

// More than one chunk of soft values, and then a short block.
TEST_F(Soft, CorrectsPastHalfTheDistanceToTheEndOfTheStream) {
  Random random;
  for (const std::string order : {"high-first", "low-first"}) {
    const std::string code = "rs:n=60,k=44,interleave=2,order=" + order;
    const std::string message = random_bytes(random, 88 * 560 + 9);
    write("message", message);
    write_damaged(run("reedbed encode " + code + " message").out, random);
    const std::string decode = "reedbed decode " + code + " words --report report ";
    EXPECT_EQ(run(decode).status, 1);
    for (const std::string side : {"--soft soft", "--reliability reliability"}) {
      expect_output(decode + side, 0, message);
      EXPECT_EQ(json_values(read("report")).at("/decoder"), "gmd");
      expect_output(decode + side + " --decoder koetter-vardy --cost 200", 0, message);
      EXPECT_EQ(json_values(read("report")).at("/decoder"), "koetter-vardy");
    }
    expect_output(decode + "--soft - --radius 12 < soft", 0, message);
    expect_output(decode + "--soft soft --radius 11 --drop-failed", 1, "");
  }
}

TEST_F(Soft, GoesWithTextAndWithAListFromAFile) {
  write("reliability", "\1\1\1\xff\xff\xff\xff");
  write("word", "0 0 0 4 5 6 ?");
  expect_output(
      "seq 0 6 | reedbed decode grs:q=7,n=7,k=2,points=@- word --text --reliability reliability", 0,
      "1 1\n");
}

TEST_F(Soft, RefusesAFileOfTheWrongSizeOrWithANan) {
  write("words", std::string(7 * 30000, 0));
  std::vector<float> soft(21 * 30000, -1);
  const std::string decode = "reedbed decode rs:q=8,n=7,k=3 -o out ";
  write("short", bytes_of(soft).substr(1));
  write("long", bytes_of(soft) + "x");
  EXPECT_TRUE(is_error(run(decode + "words --soft short"),
                       {"12 bytes for each symbol", "2519999 bytes", "210000 symbols"}));
  EXPECT_TRUE(
      is_error(run("cat words | " + decode + "--soft short"), {"2519999 bytes", "more symbols"}));
  EXPECT_TRUE(is_error(run("cat words | " + decode + "--soft long"),
                       {"more than 2520000 bytes", "210000 symbols"}));
  EXPECT_TRUE(is_error(run(decode + "words --reliability long"), {"--reliability needs one byte"}));
  soft[600000] = std::numeric_limits<float>::quiet_NaN();
  write("nan", bytes_of(soft));
  EXPECT_TRUE(is_error(run(decode + "words --soft nan"), {"'nan'", "byte offset 2400000"}));
  EXPECT_FALSE(files().contains("out"));
}

TEST_F(Soft, RefusesFlagsThatDoNotGoTogether) {
  write("empty", "");
  const std::pair<std::string, const char*> cases[] = {
      {"ccsds --soft empty --reliability empty", "excludes"},
      {"ccsds --soft empty --decoder euclid", "gmd or koetter-vardy"},
      {"ccsds --soft empty --cost 9", "koetter-vardy"},
      {"ccsds --soft empty -o empty", "'empty'"},
      {"grs:q=7,n=7,k=2 --soft empty", "use --reliability"}};
  for (const auto& [arguments, phrase] : cases) {
    EXPECT_TRUE(is_error(run("reedbed decode " + arguments), {phrase})) << arguments;
  }
}

}  // namespace
}  // namespace reedbed::test
