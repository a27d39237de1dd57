#include <vector>

#include "commands.hpp"
#include "io/progress.hpp"
#include "message.hpp"
#include "shortening.hpp"
#include "stream_reader.hpp"
#include "stream_writer.hpp"

namespace reedbed::cli {
namespace {

// `words` has room for the chunk's words.
void encode_chunk(const Code& code, const Chunk& chunk, std::span<std::uint8_t> words,
                  StreamWriter& writer) {
  const std::size_t width = code.symbol_bytes();
  if (!chunk.partial) {
    words = words.first(chunk.bytes.size() / code.dimension() * code.length());
    code.encode(chunk.bytes, words);
    writer.write(words);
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
  code.encode(shortening.in_messages.insert<std::uint8_t>(chunk.bytes, width), words);
  shortening.in_words.write_without(words, width, writer);
}

}  // namespace

ExitStatus run_encode(const EncodeArguments& arguments) {
  FileClaims claims;
  const Code code = open_code(arguments.code, claims);
  Input input(arguments.stream.input_path(), claims);
  const Shape word_shape = shape_of(code, Unit::kWord);
  StreamWriter writer(arguments.stream, word_shape, claims);

  const std::size_t block_bytes = word_shape.block_bytes();
  std::vector<std::uint8_t> words(blocks_per_chunk(block_bytes) * block_bytes);
  Progress progress("encoding", input, writer.is_terminal());
  const Reading reading{arguments.stream.format, Unit::kMessage, shape_of(code, Unit::kMessage),
                        block_bytes};
  read_stream(input, reading, [&](const Chunk& chunk) {
    encode_chunk(code, chunk, words, writer);
    progress.update();
  });
  writer.commit();
  return ExitStatus::kSuccess;
}

}  // namespace reedbed::cli
