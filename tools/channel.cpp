#include <reedbed/channel.hpp>

#include <bit>

#include "commands.hpp"
#include "io/progress.hpp"
#include "message.hpp"
#include "stream_reader.hpp"
#include "stream_writer.hpp"

namespace reedbed::cli {
namespace {

Channel open_channel(const ChannelArguments& arguments, FileClaims& claims) {
  const std::uint64_t seed = whole_number("--seed", arguments.seed);
  if (!arguments.code) return {arguments.model, seed};
  return {arguments.model, seed, open_code({arguments.code, {}}, claims)};
}

void check_side_files(const ChannelArguments& arguments, const Channel& channel) {
  if (channel.erases() && !arguments.erasures && arguments.stream.format != Format::kText) {
    fail(
        "this channel erases symbols, and raw output cannot show where; add --erasures FILE, or "
        "use --text");
  }
  if (arguments.soft && !channel.gives_soft()) {
    fail("--soft needs a channel with soft output, such as awgn:ebn0=6");
  }
}

Shape shape_of(const Channel& channel, Format format) {
  Shape shape{1, 1, channel.symbol_bytes(), channel.field_size()};
  if (format != Format::kText) {
    shape.length = channel.block_length();
  } else {
    // A model with no words of its own takes them from the lines.
    shape.length = channel.word_length().value_or(0);
    shape.interleave = channel.interleave();
  }
  return shape;
}

}  // namespace

ExitStatus run_channel(const ChannelArguments& arguments) {
  FileClaims claims;
  const Channel channel = open_channel(arguments, claims);
  check_side_files(arguments, channel);
  Input input(arguments.stream.input_path(), claims);
  const Format format = arguments.stream.format;
  const Shape shape = shape_of(channel, format);
  StreamWriter writer(arguments.stream, shape, claims);
  std::optional<Output> erasure_file;
  std::optional<Output> soft_file;
  if (arguments.erasures)
    erasure_file.emplace(*arguments.erasures, Output::Content::kBinary, claims);
  if (arguments.soft) soft_file.emplace(*arguments.soft, Output::Content::kBinary, claims);

  const std::size_t bits = soft_file ? std::countr_zero(shape.field_size) : 0;
  std::vector<std::uint8_t> erased;
  std::vector<float> soft;
  Progress progress("damaging", input, writer.is_terminal());
  const Reading reading{format, Unit::kWord, shape, shape.block_symbols() * bits * sizeof(float)};
  read_stream(input, reading, [&](const Chunk& chunk) {
    const std::size_t symbols = chunk.bytes.size() / shape.symbol_bytes;
    erased.resize(channel.erases() || erasure_file || !chunk.erased.empty() ? symbols : 0);
    soft.resize(symbols * bits);
    channel.apply(chunk.bytes, chunk.offset / shape.symbol_bytes, {erased, soft});
    for (std::size_t i = 0; i < chunk.erased.size(); ++i) {
      if (chunk.erased[i] == 0) continue;
      erased[i] = 1;
      std::fill_n(soft.data() + i * bits, bits, 0.0F);
    }
    writer.set_length(chunk.length);
    writer.write(chunk.bytes, erased);
    if (erasure_file) erasure_file->write(erased);
    if (soft_file) {
      soft_file->write(
          {reinterpret_cast<const std::uint8_t*>(soft.data()), soft.size() * sizeof(float)});
    }
    progress.update();
  });
  writer.commit();
  if (erasure_file) erasure_file->commit();
  if (soft_file) soft_file->commit();
  return ExitStatus::kSuccess;
}

}  // namespace reedbed::cli
