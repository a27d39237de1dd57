#include <fmt/core.h>
#include <unistd.h>

#include "command.hpp"
#include "json.hpp"

namespace reedbed::test {
namespace {

class Identify : public Command {
 protected:
  // The code is named, and the command that is offered gives the data. Returns what was printed.
  std::string expect_found(const std::string& file, const std::string& spec,
                           const std::string& data, const std::string& flags = "") {
    const Outcome outcome = run("reedbed identify '" + file + "'");
    EXPECT_EQ(outcome.status, 0) << spec << ": " << outcome.err;
    EXPECT_EQ(outcome.out.substr(0, outcome.out.find('\n')), spec);
    if (outcome.status != 0) return "";
    std::string command = outcome.out.substr(outcome.out.rfind("  reedbed "));
    command.pop_back();
    EXPECT_LE(run(command + (command.find(" frames ") == command.npos ? flags : "")).status, 1);
    EXPECT_TRUE(same_bytes(read("decoded.bin"), data)) << outcome.out;
    return outcome.out;
  }

  std::string message(std::size_t size) {
    write("data", random_bytes(random_, size));
    return read("data");
  }

  Random random_;
};

TEST_F(Identify, FindsABareRunWithEveryWordDamaged) {
  const struct {
    const char* spec;
    std::size_t block_data;
    int errors;
  } cases[] = {{"dvb", 188, 3},
               {"rs41", 231, 2},
               {"ccsds-e8:interleave=5", 5 * 239, 1},
               {"rs:n=77,k=63,poly=0x12d,fcr=1,prim=1,interleave=3", 3 * 63, 2},
               {"rs:n=200,k=170,poly=0x12b,fcr=57,prim=23", 170, 5}};
  for (const auto& [spec, block_data, errors] : cases) {
    const std::string data = message(11 * block_data);
    run(fmt::format(
        "reedbed encode {0} data | reedbed channel exact:errors={1} --code {0} -o 'my words'", spec,
        errors));
    expect_found("my words", spec, data);
  }
}

TEST_F(Identify, NeedsOnlyOneCleanWordOrAFewOfAWeakCode) {
  for (const auto& [spec, size] : {std::pair("rs:n=60,k=44,poly=0x11d,fcr=201,prim=7", 44),
                                   std::pair("rs:n=20,k=16,poly=0x11d,fcr=5,prim=2", 16 * 30)}) {
    const std::string data = message(size);
    run(fmt::format("reedbed encode {} data -o words", spec));
    expect_found("words", spec, data);
  }
}

TEST_F(Identify, FindsAnUnknownMarkerWithGapsAndDamage) {
  const std::string spec = "rs:n=150,k=130,poly=0x12b,fcr=9,prim=13,interleave=2";
  for (const auto& [marker, gap] :
       {std::pair("352ef853", 0), std::pair("352ef853", 37), std::pair("034776c7272895b0", 0)}) {
    const std::string data = message(40 * 260);
    const std::string wire =
        run(fmt::format("reedbed frames encode {} data --marker {} --randomiser 131071", spec,
                        marker))
            .out;
    std::string recording = random_bytes(random_, 333);
    for (std::size_t size = wire.size() / 40, at = 0; at < wire.size(); at += size)
      recording += wire.substr(at, size) + random_bytes(random_, gap);
    write("clean", recording);
    run("reedbed channel qsc:p=0.002 clean -o recording");
    EXPECT_NE(expect_found("recording", spec, data).find(marker), std::string::npos);
  }
}

TEST_F(Identify, TheCodesThatItCallsEquivalentAre) {
  const std::string spec = "rs:n=100,k=84,poly=0x11d,fcr=30,prim=7";
  const std::string data = message(5 * 84);
  const std::string words = run("reedbed encode " + spec + " data | tee words").out;
  std::string mirrored;
  for (const char byte : words) {
    mirrored += '\0';
    for (int bit = 0; bit < 8; ++bit)
      mirrored.back() = static_cast<char>(mirrored.back() << 1 | (byte >> bit & 1));
  }
  write("mirrored", mirrored);
  const std::string out = expect_found("words", spec, data);
  std::size_t at = 0;
  for (const char* file : {"words", "words", "mirrored"}) {
    at = out.find("\n  rs:", at + 1);
    ASSERT_NE(at, out.npos) << out;
    const std::string other = out.substr(at + 3, out.find('\n', at + 1) - at - 3);
    EXPECT_NE(other, spec);
    EXPECT_NE(run(fmt::format("reedbed decode {} {}", other, file)).err.find("5 clean"), out.npos)
        << other;
  }
}

TEST_F(Identify, AdmitsWhenTheRandomiserIsAGuess) {
  const std::string data = message(223);
  run("reedbed frames encode ccsds data -o frame");
  EXPECT_NE(expect_found("frame", "ccsds", data).find("randomiser none or 255"), std::string::npos);
}

TEST_F(Identify, FindsNothingInNoiseOrConstants) {
  message(601);
  for (const std::string source : {"cat data", "true", "head -c 601 /dev/zero | tr '\\0' U",
                                   "head -c 446 /dev/zero | reedbed frames encode ccsds"}) {
    const Outcome outcome = run(source + " | reedbed identify");
    EXPECT_EQ(outcome.status, 1) << source;
    EXPECT_EQ(outcome.out, "") << source;
    EXPECT_TRUE(outcome.err.starts_with("found no code")) << outcome.err;
  }
}

class IdentifyCapture : public Identify, public testing::WithParamInterface<const char*> {};

TEST_P(IdentifyCapture, GivesTheRecordedCodeAndACommandThatDecodesIt) {
  const std::string folder = std::string(REEDBED_CAPTURES "/") + GetParam() + "/";
  if (::access(folder.c_str(), R_OK) != 0) GTEST_SKIP() << "there is no " << folder;
  expect_found(folder + "input.bin", json_values(read(folder + "about.json")).at("/code"),
               read(folder + "expected.bin"), " --drop-failed");
}

INSTANTIATE_TEST_SUITE_P(Real, IdentifyCapture,
                         testing::Values("snpp", "qzss", "meteor", "queqiao", "voyager1"));

}  // namespace
}  // namespace reedbed::test
