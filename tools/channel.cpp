#include <reedbed/channel.hpp>

#include "commands.hpp"
#include "io/block_reader.hpp"
#include "io/output.hpp"
#include "io/progress.hpp"
#include "message.hpp"

namespace reedbed::cli {

ExitStatus run_channel(const ChannelArguments& arguments) {
  const auto seed = parse_number(arguments.seed);
  if (!seed) fail("--seed '{}' is not a whole number from 0 to 2^64 - 1", arguments.seed);
  const Channel channel(arguments.model, *seed);
  FileClaims claims;
  Input input(arguments.stream.input, claims);
  Output output(arguments.stream.output, Output::Content::kBinary, claims);

  const std::size_t width = channel.symbol_bytes();
  BlockReader reader(input, width, channel.block_length(),
                     blocks_per_chunk(channel.block_length() * width));
  Progress progress("damaging", input.size());
  while (const auto chunk = reader.next()) {
    try {
      channel.apply(chunk->bytes, chunk->offset / width);
    } catch (const Error&) {
      reader.check_symbols(*chunk, channel.field_size());
      throw;
    }
    output.write(chunk->bytes);
    progress.update(chunk->end());
  }
  output.commit();
  return ExitStatus::kSuccess;
}

}  // namespace reedbed::cli
