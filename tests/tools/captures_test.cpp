// Codewords that other people recorded or published. They are not part of the project; each folder
// under REEDBED_CAPTURES has input.bin, expected.bin and an about.json with the code and counts.
#include <fmt/core.h>
#include <unistd.h>
#include <reedbed/code.hpp>

#include "command.hpp"
#include "json.hpp"

namespace reedbed::test {
namespace {

class Capture : public Command, public testing::WithParamInterface<const char*> {};

TEST_P(Capture, DecodesToTheRecordedMessagesAndCounts) {
  const std::string folder = std::string(REEDBED_CAPTURES "/") + GetParam() + "/";
  if (::access(folder.c_str(), R_OK) != 0) GTEST_SKIP() << "there is no " << folder;
  const auto about = json_values(read(folder + "about.json"));
  std::string script = "reedbed decode " + about.at("/code") + " '" + folder +
                       "input.bin' --drop-failed --report report";
  if (about.contains("/options/erasures")) {
    script += " --erasures '" + folder + about.at("/options/erasures") + "'";
  }

  const Outcome outcome = run(script);
  ASSERT_EQ(outcome.status, about.at("/counts/failed") == "0" ? 0 : 1) << outcome.err;
  EXPECT_TRUE(same_bytes(outcome.out, read(folder + "expected.bin")));
  const auto report = json_values(read("report"));
  for (const std::string key :
       {"/words", "/clean", "/corrected", "/failed", "/symbols_corrected"}) {
    EXPECT_EQ(report.at(key), about.at("/counts" + key)) << key;
  }
}

INSTANTIATE_TEST_SUITE_P(Real, Capture,
                         testing::Values("queqiao", "voyager1", "galileo-has", "qr", "datamatrix",
                                         "aztec10", "aztec12", "pdf417"));

// The failed words are drop-outs of the signal, so any more that decode are guesses.
class SoftCapture : public Capture {};

TEST_P(SoftCapture, GivesTheSameFramesAndNoOthers) {
  const std::string folder = REEDBED_CAPTURES "/voyager1/";
  if (::access(folder.c_str(), R_OK) != 0) GTEST_SKIP() << "there is no " << folder;
  const auto about = json_values(read(folder + "about.json"));
  expect_output(fmt::format("reedbed decode {0} '{1}input.bin' --soft '{1}soft.f32' --decoder {2} "
                            "--drop-failed --report report",
                            about.at("/code"), folder, GetParam()),
                1, read(folder + "expected.bin"));
  EXPECT_EQ(json_values(read("report")).at("/failed"), about.at("/counts/failed"));
}

INSTANTIATE_TEST_SUITE_P(Voyager1, SoftCapture, testing::Values("gmd", "koetter-vardy"));

// These are one clean word each.
class WideCapture : public Capture {};

TEST_P(WideCapture, SurvivesErrorsUpToTheRadiusAndFailsBeyondIt) {
  const std::string folder = std::string(REEDBED_CAPTURES "/") + GetParam() + "/";
  if (::access(folder.c_str(), R_OK) != 0) GTEST_SKIP() << "there is no " << folder;
  const std::string spec = json_values(read(folder + "about.json")).at("/code");
  const Code code(spec);
  write("message", read(folder + "expected.bin"));
  write("word", read(folder + "input.bin"));
  expect_output("reedbed encode " + spec + " message", 0, read("word"));

  Random random;
  for (const std::size_t errors : {std::size_t{1}, code.radius(), code.radius() + 1}) {
    const bool within = errors <= code.radius();
    expect_output(
        fmt::format("reedbed channel exact:errors={},n={},q={} word --seed {} | "
                    "reedbed decode {} --drop-failed --report report",
                    errors, code.length(), code.field_size(), random.below(1 << 30), spec),
        within ? 0 : 1, within ? read("message") : "");
    EXPECT_EQ(json_values(read("report")).at("/symbols_corrected"),
              std::to_string(within ? errors : 0));
  }
}

INSTANTIATE_TEST_SUITE_P(Real, WideCapture, testing::Values("aztec10", "aztec12", "pdf417"));

}  // namespace
}  // namespace reedbed::test
