#include <fmt/core.h>
#include <unistd.h>

#include "command.hpp"
#include "json.hpp"

namespace reedbed::test {
namespace {

class Frames : public Command {
 protected:
  // Five transfer frames with AOS headers, as "data", and as "wire" under the defaults.
  Frames() {
    for (char count = 0; count < 5; ++count)
      data_ += std::string{'\x67', '\x50', 0, 0, count} + random_bytes(random_, 218);
    write("data", data_);
    wire_ = run("reedbed frames encode ccsds data | tee wire").out;
  }

  Random random_;
  std::string data_;
  std::string wire_;
};

TEST_F(Frames, ComeBackUnderACustomMarkerAndRandomiser) {
  const std::string flags = " ccsds:interleave=5 --marker 034776c7272895b0 --randomiser 131071";
  EXPECT_TRUE(run("reedbed frames encode" + flags + " data").out.starts_with("\x03\x47\x76\xc7"));
  expect_output("reedbed frames encode" + flags + " <data | reedbed frames decode" + flags, 0,
                data_);
}

TEST_F(Frames, AreEachInTheReport) {
  wire_[259] ^= 1;
  for (int i = 0; i < 3; ++i) wire_[259 + 50 + i] ^= 0x11;
  for (int i = 0; i < 17; ++i) wire_[3 * 259 + 50 + i] ^= 0x11;
  write("wire", "xy" + wire_);
  expect_output("reedbed frames decode ccsds wire --report report", 1,
                std::string(data_).erase(3 * 223, 223));
  const auto report = json_values(read("report"));
  const std::pair<const char*, const char*> expected[] = {{"/words", "5"},
                                                          {"/clean", "3"},
                                                          {"/corrected", "1"},
                                                          {"/failed", "1"},
                                                          {"/symbols_corrected", "3"},
                                                          {"/good_frames", "4"},
                                                          {"/randomiser", "255"},
                                                          {"/randomiser_evidence", "headers"},
                                                          {"/frames/1/bit_offset", "2088"},
                                                          {"/frames/1/inverted", "false"},
                                                          {"/frames/1/marker_errors", "1"},
                                                          {"/frames/1/corrections/0", "3"},
                                                          {"/frames/3/good", "false"},
                                                          {"/frames/3/corrections/0", "-1"}};
  for (const auto& [key, value] : expected) EXPECT_EQ(report.at(key), value) << key;

  EXPECT_TRUE(says(run("reedbed frames decode ccsds wire --radius 2"), 1, {"3 good, 2 failed"}));
}

TEST_F(Frames, TheRandomiserIsExplained) {
  const std::string decode = "reedbed frames decode ccsds";
  EXPECT_TRUE(says(run(decode + " wire"), 0, {"chose randomiser 255", "spacecraft id"}));
  EXPECT_TRUE(says(run("reedbed frames encode ccsds data --randomiser 131071 | " + decode), 0,
                   {"chose randomiser 131071", "decodes"}));
  EXPECT_TRUE(says(run(decode + " wire --randomiser none"), 0,
                   {"contradict --randomiser none", "rubbish", "--randomiser 255"}));
  EXPECT_TRUE(says(run(decode + " wire --randomiser 131071"), 1, {"contradict"}));
  EXPECT_TRUE(says(run("head -c 259 wire | " + decode), 0, {"guessed", "cannot tell"}));
  EXPECT_TRUE(says(run("head -c 259 wire | " + decode + " --randomiser 255"), 0, {"cannot tell"}));
  EXPECT_EQ(run(decode + " wire --randomiser 255").err.find("randomiser"), std::string::npos);
}

TEST_F(Frames, ARecordingThatDoesNotDecodeIsDescribed) {
  EXPECT_TRUE(says(run("reedbed frames decode ccsds data"), 1,
                   {"no frame", "1acffc1d", "1115 bytes", "identify"}));
  EXPECT_TRUE(says(run("reedbed frames decode ccsds"), 1, {"0 bytes", "identify"}));
  EXPECT_TRUE(says(run("head -c 100 wire | reedbed frames decode ccsds"), 1,
                   {"cut short", "100 bytes", "identify"}));
  EXPECT_TRUE(says(run("head -c 600 wire | reedbed frames decode ccsds"), 0,
                   {"2 good", "cut short", "82 bytes"}));
  EXPECT_TRUE(says(run("reedbed frames decode voyager wire"), 1,
                   {"none of its 5 frames", "another code", "identify"}));
}

TEST_F(Frames, LeaveALivePipeAtOnce) {
  start("frames decode ccsds --randomiser 255");
  for (std::size_t i = 0; i < 3; ++i) {
    feed(wire_.substr(259 * i, 259));
    ASSERT_TRUE(eventually([&] { return read("../out") == data_.substr(0, 223 * (i + 1)); }));
  }
  EXPECT_EQ(finish().status, 0);
}

TEST_F(Frames, AMistakeIsNamedAndLosesNothing) {
  EXPECT_TRUE(is_error(run("reedbed frames"), {"frames --help"}));
  EXPECT_TRUE(is_error(run("reedbed frames decode"), {"CODE", "frames decode --help"}));
  EXPECT_TRUE(is_error(run("reedbed frames encode ccsds --marker 1a"), {"1a", "2 to 8"}));
  EXPECT_TRUE(is_error(run("reedbed frames decode ccsds --randomiser on"), {"131071"}));
  EXPECT_TRUE(is_error(run("reedbed frames decode kp4 wire"), {"GF(256)"}));
  EXPECT_TRUE(is_error(run("reedbed frames decode ccsds wire -o wire"), {"wire"}));
  EXPECT_TRUE(
      is_error(run("head -c 230 data | reedbed frames encode ccsds -o wire"), {"7 bytes", "223"}));
  EXPECT_EQ(read("wire"), wire_);
}

class FrameCapture : public Command, public testing::WithParamInterface<const char*> {};

TEST_P(FrameCapture, GivesTheRecordedFramesAndCounts) {
  const std::string folder = std::string(REEDBED_CAPTURES "/") + GetParam() + "/";
  if (::access(folder.c_str(), R_OK) != 0) GTEST_SKIP() << "there is no " << folder;
  const auto about = json_values(read(folder + "about.json"));
  expect_output(fmt::format("reedbed frames decode {} '{}input.bin' --report report",
                            about.at("/code"), folder),
                about.at("/counts/failed") == "0" ? 0 : 1, read(folder + "expected.bin"));
  const auto report = json_values(read("report"));
  EXPECT_EQ(report.at("/randomiser"), about.at("/options/randomiser"));
  for (const std::string key : {"/words", "/clean", "/corrected", "/failed", "/symbols_corrected"})
    EXPECT_EQ(report.at(key), about.at("/counts" + key)) << key;
}

INSTANTIATE_TEST_SUITE_P(Real, FrameCapture, testing::Values("snpp", "qzss", "meteor"));

}  // namespace
}  // namespace reedbed::test
