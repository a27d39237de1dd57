#include <vector>

#include "commands.hpp"
#include "io/block_reader.hpp"
#include "io/output.hpp"
#include "io/progress.hpp"
#include "message.hpp"
#include "shortening.hpp"

namespace reedbed::cli {
namespace {

// `words` has room for the chunk's words.
void encode_chunk(const Code& code, const Chunk& chunk, std::span<std::uint8_t> words,
                  Output& output) {
  const std::size_t width = code.symbol_bytes();
  if (!chunk.partial) {
    words = words.first(chunk.bytes.size() / code.dimension() * code.length());
    code.encode(chunk.bytes, words);
    output.write(words);
    return;
  }
  const std::size_t block_bytes = code.dimension() * code.interleave() * width;
  if (!code.message_offset()) {
    fail(
        "the input ends {} into a message of {}, and this code cannot shorten a word; "
        "add {} to the input, or use an rs: code",
        counted(chunk.bytes.size(), "byte"), block_bytes,
        counted(block_bytes - chunk.bytes.size(), "byte"));
  }
  const Shortening shortening = shorten(code, chunk.bytes.size() / width);
  words = words.first(code.length() * code.interleave() * width);
  code.encode(shortening.in_messages.insert(chunk.bytes, width), words);
  shortening.in_words.write_without(words, width, output);
}

}  // namespace

ExitStatus run_encode(const EncodeArguments& arguments) {
  FileClaims claims;
  const Code code = open_code(arguments.code, claims);
  Input input(arguments.stream.input, claims);
  Output output(arguments.stream.output, Output::Content::kBinary, claims);

  const std::size_t block_bytes = code.length() * code.interleave() * code.symbol_bytes();
  const std::size_t blocks = blocks_per_chunk(block_bytes);
  BlockReader reader(input, code.symbol_bytes(), code.dimension() * code.interleave(), blocks);
  std::vector<std::uint8_t> words(blocks * block_bytes);
  Progress progress("encoding", input.size());
  while (const auto chunk = reader.next()) {
    try {
      encode_chunk(code, *chunk, words, output);
    } catch (const Error&) {
      reader.check_symbols(*chunk, code.field_size());
      throw;
    }
    progress.update(chunk->end());
  }
  output.commit();
  return ExitStatus::kSuccess;
}

}  // namespace reedbed::cli
