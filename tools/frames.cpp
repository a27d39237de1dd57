#include <reedbed/frames.hpp>

#include <utility>
#include <vector>

#include "commands.hpp"
#include "io/output.hpp"
#include "io/progress.hpp"
#include "message.hpp"
#include "randomiser_name.hpp"
#include "stream_reader.hpp"

namespace reedbed::cli {
namespace {

using Finding = FrameStatus::Finding;

// The frames come first and the totals last, so that nothing needs to be remembered.
class FrameReport {
 public:
  FrameReport(const std::string& path, const Code& code, FileClaims& claims)
      : output_(path, Output::Content::kText, claims),
        pending_(fmt::format(R"({{"code":"{}","decoder":"{}","kernel":"{}","frames":[)",
                             code.spec(), code.decoder(), code.kernel())) {}

  void add(const Frame& frame) {
    pending_ += fmt::format(
        "{}\n"
        R"({{"bit_offset":{},"inverted":{},"marker_errors":{},"good":{},"corrections":)",
        separator_, frame.bit_offset, frame.inverted, frame.marker_errors, !frame.data.empty());
    for (std::size_t i = 0; i < frame.corrected.size(); ++i) {
      pending_ += fmt::format("{}{}", i == 0 ? '[' : ',', frame.corrected[i]);
    }
    pending_ += "]}";
    separator_ = ",";
  }

  void flush() {
    output_.write(pending_);
    pending_.clear();
  }

  void end(const FrameStatus& status) {
    constexpr const char* kFindings[] = {"nothing", "unsure", "decoding", "headers"};
    const Summary& words = status.words;
    pending_ += fmt::format(
        "\n"
        R"(],"good_frames":{},"failed_frames":{},"cut_bits":{},"randomiser":"{}",)"
        R"("randomiser_found":"{}","randomiser_evidence":"{}","words":{},"clean":{},)"
        R"("corrected":{},"failed":{},"symbols_corrected":{}}})"
        "\n",
        status.good_frames, status.frames - status.good_frames, status.cut_bits,
        name_of(status.used), name_of(status.found), kFindings[static_cast<int>(status.finding)],
        words.words, words.clean, words.corrected, words.failed, words.symbols_corrected);
    flush();
  }

  void commit() { output_.commit(); }

 private:
  Output output_;
  std::string pending_;
  std::string_view separator_;
};

// Empty if there is nothing to say.
std::string about_randomiser(const FrameStatus& status, bool given) {
  if (status.finding == Finding::kNothing) return "";
  const std::string_view used = name_of(status.used);
  const std::string_view found = name_of(status.found);
  if (status.finding == Finding::kUnsure) {
    if (!given) {
      return fmt::format(
          "warning: guessed randomiser {}. Another setting decodes as well, and the frame headers "
          "cannot tell them apart. If the output is rubbish, give --randomiser {}\n",
          used, status.used == Randomiser::kNone ? "255" : "none");
    }
    return fmt::format("randomiser {}, as given: the frame headers cannot tell if it is right\n",
                       used);
  }
  const std::string_view reason =
      status.finding == Finding::kDecoding
          ? "decodes the frames"
          : "gives headers with a steady spacecraft id and a running counter";
  if (!given) return fmt::format("chose randomiser {}: no other setting {}\n", used, reason);
  if (status.found == status.used) return "";
  return fmt::format(
      "warning: the frames contradict --randomiser {0}: only {1} {2}. {3}Give --randomiser {1}, or "
      "leave the flag out\n",
      used, found, reason,
      status.finding == Finding::kHeaders ? "The output is probably rubbish. " : "");
}

// What was seen, when it was not a run of good frames.
std::string about_trouble(const FrameStatus& status, const Code& code, const Input& input,
                          const Options& framing) {
  const std::string marker = framing.contains("marker") ? framing.at("marker") : "1acffc1d";
  const std::size_t block_bytes = code.length() * code.interleave();
  std::string text;
  if (status.cut_bits != 0) {
    text = fmt::format(
        "{} is cut short: it ends {} into a frame, which is a marker and {} bytes, so that frame "
        "is left out\n",
        input.name(), counted(status.cut_bits / 8, "byte"), block_bytes);
  } else if (status.frames == 0) {
    text = fmt::format(
        "found no frame with the marker {} in the {} of {}, at any bit offset or in "
        "either polarity\n",
        marker, counted(input.bytes_read(), "byte"), input.name());
  }
  const bool mostly_failed = 2 * status.good_frames < status.frames;
  if (mostly_failed) {
    text += fmt::format(
        "the marker {} is there, but {} of its {} decoded as blocks of {} bytes: the signal is "
        "weak, or in another code\n",
        marker, status.good_frames == 0 ? "none" : fmt::format("only {}", status.good_frames),
        counted(status.frames, "frame"), block_bytes);
  }
  if (!text.empty()) text += "if the framing or the code is in doubt, run: reedbed identify FILE\n";
  return text;
}

}  // namespace

ExitStatus run_frames_encode(const FramesArguments& arguments) {
  FileClaims claims;
  const Code code = open_code(arguments.code, claims);
  const std::string options = joined(arguments.framing);
  // Bad options are refused even if there is no input.
  static_cast<void>(encode_frames(code, {}, options));
  Input input(arguments.stream.input, claims);
  Output output(arguments.stream.output, Output::Content::kBinary, claims);
  Progress progress("encoding", input, false);
  const Shape shape = shape_of(code, Unit::kMessage);
  const Reading reading{Format::kRaw, Unit::kMessage, shape, code.length() * code.interleave()};
  read_stream(input, reading, [&](const Chunk& chunk) {
    if (chunk.partial) {
      fail("{} ends {} into a transfer frame, and each has {}; pad it, or shorten the code with k=",
           input.name(), counted(chunk.bytes.size(), "byte"), shape.block_bytes());
    }
    output.write(encode_frames(code, chunk.bytes, options));
    progress.update();
  });
  output.commit();
  return ExitStatus::kSuccess;
}

ExitStatus run_frames_decode(const FramesArguments& arguments) {
  FileClaims claims;
  const Code code = open_code(arguments.code, claims);
  std::vector<std::uint8_t> good;
  std::optional<FrameReport> report;
  FrameDecoder decoder(
      code,
      [&](const Frame& frame) {
        good.insert(good.end(), frame.data.begin(), frame.data.end());
        if (report) report->add(frame);
      },
      joined(arguments.framing));
  Input input(arguments.stream.input, claims);
  Output output(arguments.stream.output, Output::Content::kBinary, claims);
  if (arguments.report) report.emplace(*arguments.report, code, claims);

  const bool given = arguments.framing.contains("randomiser");
  bool announced = false;
  std::optional<Progress> progress(std::in_place, "decoding", input, false);
  std::vector<std::uint8_t> buffer(256 << 10);
  for (bool ended = false; !ended;) {
    const std::size_t size = input.read(buffer);
    ended = size == 0;
    ended ? decoder.finish() : decoder.push(std::span(buffer).first(size));
    // A live feed may never end, so the randomiser is named as soon as it is settled.
    const FrameStatus status = decoder.status();
    const bool settled = ended || status.finding == Finding::kDecoding ||
                         status.finding == Finding::kHeaders || (!given && !good.empty());
    if (settled && !std::exchange(announced, true)) {
      progress.reset();
      say(about_randomiser(status, given));
      progress.emplace("decoding", input, false);
    }
    output.write(good);
    good.clear();
    if (report) report->flush();
    progress->update(status.words.failed);
  }
  progress.reset();

  // Every write comes before any commit, so that a failed run replaces neither file.
  const FrameStatus status = decoder.status();
  if (report) report->end(status);
  output.commit();
  if (report) report->commit();
  const Summary& words = status.words;
  say(fmt::format("{}: {} good, {} failed; {}: {} clean, {} corrected ({}), {} failed\n",
                  counted(status.frames, "frame"), status.good_frames,
                  status.frames - status.good_frames, counted(words.words, "word"), words.clean,
                  words.corrected, counted(words.symbols_corrected, "symbol"), words.failed));
  say(about_trouble(status, code, input, arguments.framing));
  return status.frames != 0 && status.good_frames == status.frames ? ExitStatus::kSuccess
                                                                   : ExitStatus::kUndecodable;
}

}  // namespace reedbed::cli
