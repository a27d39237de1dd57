#include <reedbed/channel.hpp>

#include "commands.hpp"
#include "io/progress.hpp"
#include "message.hpp"
#include "stream_reader.hpp"
#include "stream_writer.hpp"
#include "text/number.hpp"

namespace reedbed::cli {

ExitStatus run_channel(const ChannelArguments& arguments) {
  const auto seed = parse_number(arguments.seed);
  if (!seed) fail("--seed '{}' is not a whole number from 0 to 2^64 - 1", arguments.seed);
  const Channel channel(arguments.model, *seed);
  FileClaims claims;
  Input input(arguments.stream.input_path(), claims);
  const Format format = arguments.stream.format;
  const std::size_t interleave = number_in(arguments.model, "interleave").value_or(1);
  Shape shape{channel.block_length() / interleave, interleave, channel.symbol_bytes(),
              channel.field_size()};
  // A model with no words of its own takes them from the lines.
  if (format == Format::kText && !number_in(arguments.model, "n")) shape.length = 0;
  StreamWriter writer(arguments.stream, shape, claims);

  Progress progress("damaging", input, writer.is_terminal());
  read_stream(input, {format, Unit::kWord, shape}, [&](const Chunk& chunk) {
    channel.apply(chunk.bytes, chunk.offset / shape.symbol_bytes);
    writer.set_length(chunk.length);
    writer.write(chunk.bytes, chunk.erased);
    progress.update();
  });
  writer.commit();
  return ExitStatus::kSuccess;
}

}  // namespace reedbed::cli
