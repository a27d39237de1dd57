// Arguments, help, info and bench.
#include <reedbed/catalog.hpp>

#include <algorithm>
#include <sstream>

#include "command.hpp"

namespace reedbed::test {
namespace {

class Usage : public Command {
 protected:
  void expect_prints(const std::string& script, const std::vector<std::string>& phrases) {
    const Outcome outcome = run(script);
    EXPECT_EQ(outcome.status, 0) << script << ": " << outcome.err;
    for (const std::string& phrase : phrases) {
      EXPECT_NE(outcome.out.find(phrase), std::string::npos) << phrase << " in\n" << outcome.out;
    }
  }
};

TEST_F(Usage, PrintsItsVersion) {
  expect_prints("reedbed --version", {"reedbed " + std::string(version()) + "\n"});
}

TEST_F(Usage, TheExamplesInTheHelpWork) {
  Random random;
  const std::string photo = random_bytes(random, 1000);
  write("photo.jpg", photo);
  write("messages.bin", photo);
  write("packets.bin", std::string(204, 0));
  write("pages.bin", std::string(255, 0));
  write("frames.bin", std::string(255, 0));
  write("frames.f32", std::string(255 * 32, '\xbf'));
  write("lost.bin", std::string(255, 0));
  ASSERT_EQ(run("mkdir notes && seq 40 > points.txt").status, 0);
  for (const std::string command : {"", "encode", "decode", "list", "channel", "info"}) {
    std::istringstream help(run("reedbed " + command + " --help").out);
    int examples = 0;
    for (std::string line; std::getline(help, line);) {
      if (!line.starts_with("  ") || line.find(" reedbed ") == std::string::npos) continue;
      const Outcome outcome = run(line);
      EXPECT_EQ(outcome.status, 0) << line << ": " << outcome.err;
      ++examples;
    }
    EXPECT_GE(examples, 2) << command;
  }
  EXPECT_NE(read("damaged.rs"), read("photo.rs"));
  EXPECT_EQ(read("repaired.jpg"), photo);
}

TEST_F(Usage, AMistakeIsNamed) {
  const std::pair<std::string, const char*> cases[] = {
      {"", "encode, decode"},
      {"repair ccsds", "'repair' is not a command"},
      {"decode", "CODE is required"},
      {"decode ccsds --fast", "--fast"},
      {"decode ccsds in extra", "extra"},
      {"decode ccsds in info", "info"},
      {"encode ''", "name"},
      {"encode ccsdz", "ccsdz"},
      {"encode rs:n=256,k=248", "n=256"},
      {"decode ccsds --radius 17", "17"},
      {"decode ccsds --radius=-1", "-1"},
      {"decode ccsds --decoder magic", "magic"},
      {"decode ccsds --threads many", "many"},
      {"decode ccsds --kernel z80", "z80"},
      {"channel qsc:p=2", "p=2"},
      {"channel qsc:p=0.1 --seed=-1", "'-1'"},
      {"info --radius 3", "needs a code"},
  };
  for (const auto& [arguments, phrase] : cases) {
    const Outcome outcome = run("reedbed " + arguments);
    EXPECT_TRUE(is_error(outcome, {phrase})) << arguments;
    EXPECT_EQ(outcome.out, "");
  }
  EXPECT_TRUE(is_error(run("export REEDBED_KERNEL=z80; reedbed info"), {"z80"}));
}

TEST_F(Usage, AFileMayShareItsNameWithASubcommand) {
  write("info", "\1\2\3\4\5\6");
  EXPECT_EQ(run("reedbed encode rs:n=10,k=6 info").out, "\1\2\3\4\5\6\xC8\x4D\xA8\x2A");
}

// The message is the polynomial x, so the word is the points times the multipliers.
TEST_F(Usage, AListComesFromAFile) {
  write("x", std::string("\0\1", 2));
  write("My Points", "\xEF\xBB\xBF# 99 is a comment\r\n[7, 0x10,\r\n\t3]\n\n1\n");
  write("scale", "1/1/2/5");
  const std::string encode = "reedbed encode 'grs:q=256,n=4,k=2, points = @";
  EXPECT_EQ(run(encode + "My Points ,multipliers=@scale' x").out, "\x07\x10\x06\x05");

  write("scale", "m = np.array([1, 1,\n 2, 5], dtype=np.uint8)");
  EXPECT_EQ(run(encode + "My Points,multipliers=@scale' x").out, "\x07\x10\x06\x05");

  write("bad", "1 2\n3 four\n");
  EXPECT_TRUE(is_error(run(encode + "bad' x"), {"'bad', line 2", "'four'"}));
  EXPECT_TRUE(is_error(run(encode + "missing' x"), {"'missing'", "No such file"}));
  EXPECT_TRUE(is_error(run(encode + "/dev/null' x"), {"no numbers"}));
  EXPECT_TRUE(is_error(run(encode + "/dev/zero' x"), {"not text"}));
  EXPECT_TRUE(is_error(run("yes 1 | " + encode + "-' x"), {"too long"}));
}

TEST_F(Usage, InfoListsEveryPresetAndKernel) {
  std::vector<std::string> names{"the default"};
  for (const Preset& preset : presets()) names.push_back("\n  " + std::string(preset.name) + " ");
  for (const KernelInfo& kernel : kernels())
    names.push_back("\n  " + std::string(kernel.name) + " ");
  expect_prints("reedbed info", names);
}

// The chances were worked out apart, in exact integers.
TEST_F(Usage, InfoGivesTheDistanceRadiusAndChanceOfAcceptingNoise) {
  expect_prints("reedbed info ccsds", {"distance       33 ", "16 errors", "noise  2.61e-14 "});
  expect_prints("reedbed info ccsds --radius 8",
                {"distance       33 ", " 8 errors", "noise  6.13e-44 "});
  expect_prints("reedbed info rs:n=7,k=3,poly=0xb", {"GF(8)", "noise  0.263 "});
  expect_prints("reedbed info rs:n=255,k=1 --radius 0", {"noise  2.03e-612 "});
  expect_prints("reedbed info kp4", {"GF(1024), 2 bytes", "1088 bytes", "noise  4.70e-17 "});
  expect_prints("reedbed info pdf417:n=112,k=48", {"GF(929), 2 bytes", "noise  1.07e-67 "});
  expect_prints("reedbed info rs:n=20,k=10,q=0x100000000",
                {"GF(4294967296), 4 bytes", "noise  1.06e-44 "});
}

// 64 (64 - 20 - 8) / 2, and 1,365 lines that each get 18 tries: 1365 e^-36.
TEST_F(Usage, InfoGivesTheFastReedMullerRadiusAndFailureChance) {
  const std::string info = "reedbed info rm:q=256,size=64,vars=2,degree=20";
  expect_prints(info + " --decoder kim-kopparty-fast --seed 7",
                {"1151 errors", "chance at most 3.2e-13 "});
  const std::string usual = run(info).out;
  EXPECT_NE(usual.find("1407 errors"), std::string::npos) << usual;
  EXPECT_EQ(usual.find("failure chance"), std::string::npos) << usual;
}

TEST_F(Usage, InfoGivesTheListRadiiAndTheStepsBetweenThem) {
  expect_prints(
      "reedbed info grs:q=256,n=255,k=64 --work 1e7",
      {"half distance  95\n", "Sudan          106 (Lemma 8: 105; ", " 0.416 n = 106.0)",
       "Johnson        128\n", "within budget  119 ", "\n      115             2             4 ",
       "\n      128           127           255 ", "past the budget\n"});
  expect_prints("reedbed info ccsds --decoder koetter-vardy --cost 99",
                {"without soft input", "\n       17           112           120 "});
  expect_prints("reedbed info rs:n=9,k=1", {"Sudan          8\n"});
  const std::string text = run("reedbed info rs:q=65536,n=65535,k=30000").out;
  EXPECT_NE(text.find("...\n    21195 "), std::string::npos) << text;
  EXPECT_LT(std::ranges::count(text, '\n'), 36);
}

// The means were worked out apart, in exact integers.
TEST_F(Usage, InfoOnlyBoundsTheChanceOfNoisePastHalfTheDistance) {
  const std::string info = "reedbed info grs:q=16,n=16,k=4 --decoder guruswami-sudan --radius ";
  expect_prints(info + "8", {"noise  at most 0.124 "});
  expect_prints(info + "9", {"noise  often ", "1.69 codewords"});
}

TEST_F(Usage, BenchGoesPastHalfTheDistanceWithADecoderThatDoes) {
  expect_prints(
      "reedbed bench grs:q=16,n=16,k=4 --decoder guruswami-sudan --radius 8 & "
      "reedbed bench rs:n=40,k=20,interleave=2 --decoder gmd > soft && wait $! && cat soft",
      {"\ndecode, 6 errors ", "\ndecode, 8 errors ", "\ndecode, 10 errors ",
       "15 errors marked as unreliable"});
}

TEST_F(Usage, BenchNamesItsKernelAndMeasuresThreeLoads) {
  expect_prints("reedbed bench rs:n=15,k=9,poly=0x13,interleave=3 --kernel scalar",
                {"kernel   scalar", "\nencode ", "\ndecode, clean ", "\ndecode, 3 errors "});
  expect_prints("reedbed bench rs:n=20,k=10,q=0x100000000", {"\ndecode, 5 errors "});
}

}  // namespace
}  // namespace reedbed::test
