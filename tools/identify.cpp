#include <algorithm>

#include "commands.hpp"
#include "identify/naming.hpp"
#include "identify/search.hpp"
#include "io/input.hpp"
#include "io/output.hpp"
#include "message.hpp"
#include "randomiser_name.hpp"
#include "simulate/quoting.hpp"

namespace reedbed::cli {
namespace {

constexpr std::size_t kSampleBytes = 1 << 20;
constexpr std::string_view kCcsdsMarker = "1acffc1d";

std::string in_hex(Sample bytes, std::uint8_t flip = 0) {
  std::string text;
  for (const std::uint8_t byte : bytes) text += fmt::format("{:02x}", byte ^ flip);
  return text;
}

// As one word for the shell, that is not taken for a flag.
std::string as_argument(const std::optional<std::string>& path) {
  if (!path || *path == "-") return "FILE";
  return shell_word(path->starts_with('-') ? "./" + *path : *path);
}

std::string describe_markers(const Layout& layout) {
  const auto inverted = std::ranges::count_if(layout.starts, &Start::inverted);
  std::string text = fmt::format("{}, seen {}, first at bit {}", in_hex(layout.marker),
                                 counted(layout.starts.size(), "time"),
                                 layout.starts.front().bit - 8 * layout.marker.size());
  if (inverted != 0) text += fmt::format(", {} inverted", inverted);
  if (layout.starts.size() > 1) {
    text +=
        fmt::format(", mostly {} apart", layout.period % 8 == 0 ? counted(layout.period / 8, "byte")
                                                                : counted(layout.period, "bit"));
  }
  return text;
}

// What decoding cannot settle about the frames: the lines for the evidence, and for the choices.
struct FramingNotes {
  Randomiser randomiser;
  std::string reason = "no other setting decodes as well";
  std::string equivalents{};
};

FramingNotes examine_framing(Sample sample, const Match& match, const std::string& spec) {
  const Layout& layout = *match.layout;
  const auto ties = [&](const Layout& other_layout, const Hypothesis& other) {
    return weigh(sample, other_layout, other).words == match.evidence.words;
  };
  FramingNotes notes{match.hypothesis.cut.randomiser};
  Hypothesis other = match.hypothesis;
  other.cut.randomiser =
      notes.randomiser == Randomiser::kNone ? Randomiser::kShort : Randomiser::kNone;
  if (ties(layout, other)) {
    FrameDecoder decoder(
        Code(spec), [](const Frame&) {}, "marker=" + in_hex(layout.marker));
    decoder.push(sample);
    decoder.finish();
    notes.randomiser = decoder.status().found;
    if (decoder.status().finding == FrameStatus::Finding::kHeaders) {
      notes.reason = "none and 255 both decode, but only this gives sensible frame headers";
    } else {
      notes.reason = "a guess";
      notes.equivalents +=
          "  randomiser none or 255: both decode, to different data, and the headers cannot tell\n";
    }
  }
  Layout flipped = layout;
  for (Start& start : flipped.starts) start.inverted = !start.inverted;
  if (in_hex(layout.marker) != kCcsdsMarker && ties(flipped, match.hypothesis)) {
    notes.equivalents += fmt::format("  marker {}, which inverts every bit of the data\n",
                                     in_hex(layout.marker, 0xff));
  }
  return notes;
}

std::string describe(Sample sample, const Match& match, const std::string& file) {
  const Layout& layout = *match.layout;
  const Names names = name_code(match.hypothesis);
  const std::size_t block_bytes = match.hypothesis.cut.block_bytes();
  std::string text = names.best + "\n\n" + labelled("code", names.plain);
  std::string equivalents;
  std::string command = fmt::format("decode {} {}", names.best, file);
  if (layout.marker.empty()) {
    text += labelled("framing", fmt::format("none: blocks of {} bytes from byte 0", block_bytes));
  } else {
    const FramingNotes notes = examine_framing(sample, match, names.best);
    const std::string marker = in_hex(layout.marker);
    text += labelled("marker", describe_markers(layout));
    text += labelled("frame", fmt::format("{} bytes: the marker and a block of {}",
                                          layout.marker.size() + block_bytes, block_bytes));
    text += labelled("randomiser", fmt::format("{}: {}", name_of(notes.randomiser), notes.reason));
    equivalents = notes.equivalents;
    command = fmt::format("frames {} --randomiser {}{}", command, name_of(notes.randomiser),
                          marker == kCcsdsMarker ? "" : " --marker " + marker);
  }
  const Summary& words = match.evidence.words;
  text +=
      labelled("evidence", fmt::format("{} in {}: {} clean, {} corrected ({}), {} failed",
                                       counted(words.words, "word"), counted(sample.size(), "byte"),
                                       words.clean, words.corrected,
                                       counted(words.symbols_corrected, "symbol"), words.failed));
  text += labelled("", fmt::format("{} decoded, without repeats and constants",
                                   counted(match.evidence.telling, "word")));

  text += "\nThe data cannot separate it from:\n" + equivalents;
  text += fmt::format("  {}\n    the same code, with its roots counted from the other end\n",
                      names.other_prim);
  text += fmt::format("  {}\n    the same words, with the message at the other end\n",
                      names.other_order);
  if (!names.reversed_bits.empty()) {
    text += fmt::format("  {}\n    if the sender takes the bits of each byte in the other order\n",
                        names.reversed_bits);
  }
  return text + fmt::format("\nTo decode it:\n  reedbed {} -o decoded.bin\n", command);
}

std::string describe_failure(Sample sample, std::span<const Layout> layouts, const Input& input) {
  std::string text = fmt::format("found no code in the {}{} of {}\n",
                                 sample.size() == kSampleBytes ? "first " : "",
                                 counted(sample.size(), "byte"), input.name());
  if (layouts.size() > 1)
    text += fmt::format("the likeliest marker is {}\n", describe_markers(layouts[1]));
  return text + fmt::format(
                    "The search covers Reed-Solomon codes over GF(256) with {} or more parity "
                    "symbols and interleave up to {}, after a marker or from byte 0. Undo any "
                    "convolutional or differential code first, and pack 8 bits to a byte.\n",
                    kLeastParity, kMostInterleave);
}

}  // namespace

ExitStatus run_identify(const IdentifyArguments& arguments) {
  FileClaims claims;
  Input input(arguments.input, claims);
  Output output("-", Output::Content::kText, claims);
  std::vector<std::uint8_t> sample(kSampleBytes);
  sample.resize(input.fill(sample));

  const std::vector<Layout> layouts = find_layouts(sample);
  const auto match = find_code(sample, layouts);
  if (!match) {
    say(describe_failure(sample, layouts, input));
    return ExitStatus::kUndecodable;
  }
  output.write(describe(sample, *match, as_argument(arguments.input)));
  output.commit();
  return ExitStatus::kSuccess;
}

}  // namespace reedbed::cli
