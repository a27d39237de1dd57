#include <algorithm>
#include <vector>

#include "commands.hpp"
#include "io/block_reader.hpp"
#include "io/erasure_reader.hpp"
#include "io/output.hpp"
#include "io/progress.hpp"
#include "message.hpp"
#include "shortening.hpp"

namespace reedbed::cli {
namespace {

using Bytes = std::span<std::uint8_t>;
using Erased = std::span<const std::uint8_t>;

// Decodes chunks, and writes what the flags ask for.
class StreamDecoder {
 public:
  StreamDecoder(const Code& code, const DecodeArguments& arguments, Output& output)
      : code_(code),
        arguments_(arguments),
        output_(output),
        width_(code.symbol_bytes()),
        interleave_(code.interleave()) {}

  [[nodiscard]] Summary decode(const Chunk& chunk, Erased erased) {
    if (chunk.partial) return decode_shortened(chunk, erased);
    const Summary summary = correct(chunk.bytes, erased);
    write(chunk.bytes, summary, {});
    return summary;
  }

 private:
  Summary correct(Bytes words, Erased erased) {
    counts_.resize(words.size() / (code_.length() * width_));
    return code_.decode(words, {.erased = erased, .corrected = counts_});
  }

  Summary decode_shortened(const Chunk& chunk, Erased erased) {
    const Shortening shortening = shorten(code_, message_symbols_in(chunk));
    const Fill& fill = shortening.in_words;
    const std::vector<std::uint8_t> received = fill.insert(chunk.bytes, width_);
    std::vector<std::uint8_t> block = received;
    Summary summary =
        correct(block, erased.empty() ? std::vector<std::uint8_t>() : fill.insert(erased, 1));

    // The fill was never sent, so it cannot be wrong: a codeword that differs there is not in the
    // shortened code. No other lies within the radius, so the word has failed.
    for (std::size_t byte = fill.begin * width_; byte < (fill.begin + fill.size) * width_; ++byte) {
      if (block[byte] == 0) continue;
      const std::size_t word = byte / width_ % interleave_;
      for (std::size_t i = word * width_; i < block.size(); i += interleave_ * width_) {
        std::copy_n(&received[i], width_, &block[i]);
      }
      summary.symbols_corrected -= counts_[word];
      --summary.corrected;
      ++summary.failed;
      counts_[word] = kFailed;
    }
    write(block, summary, shortening);
    return summary;
  }

  [[nodiscard]] std::size_t message_symbols_in(const Chunk& partial) const {
    const std::size_t size = partial.bytes.size();
    const std::size_t parity_bytes = (code_.length() - code_.dimension()) * interleave_ * width_;
    const bool can_shorten = code_.message_offset().has_value();
    if (can_shorten && size > parity_bytes) return (size - parity_bytes) / width_;
    const std::string rule = can_shorten
                                 ? fmt::format("a shortened one needs more than its {} of parity",
                                               counted(parity_bytes, "byte"))
                                 : "this code cannot shorten one";
    fail("the input ends {} into a {} of {}, and {}; check the code, or cut the input to {}",
         counted(size, "byte"), interleave_ == 1 ? "word" : "block",
         code_.length() * interleave_ * width_, rule, counted(partial.offset, "byte"));
  }

  void write(Bytes words, const Summary& summary, const Shortening& shortening) {
    Bytes blocks = arguments_.codewords ? words : extract(words);
    if (summary.failed != 0 && arguments_.drop_failed) {
      blocks = without_failed_blocks(blocks);
    } else if (summary.failed != 0 && !arguments_.codewords && !code_.message_offset()) {
      zero_failed_messages(blocks);
    }
    const Fill& fill = arguments_.codewords ? shortening.in_words : shortening.in_messages;
    if (!blocks.empty()) fill.write_without(blocks, width_, output_);
  }

  Bytes extract(Bytes words) {
    messages_.resize(counts_.size() * code_.dimension() * width_);
    code_.extract(words, messages_);
    return messages_;
  }

  [[nodiscard]] Bytes without_failed_blocks(Bytes blocks) const {
    const std::size_t count = counts_.size() / interleave_;
    const std::size_t block_bytes = blocks.size() / count;
    std::size_t kept = 0;
    for (std::size_t block = 0; block < count; ++block) {
      const auto counts = std::span(counts_).subspan(block * interleave_, interleave_);
      if (std::ranges::find(counts, kFailed) != counts.end()) continue;
      std::memmove(&blocks[kept++ * block_bytes], &blocks[block * block_bytes], block_bytes);
    }
    return blocks.first(kept * block_bytes);
  }

  void zero_failed_messages(Bytes messages) const {
    const std::size_t k = code_.dimension();
    for (std::size_t word = 0; word < counts_.size(); ++word) {
      if (counts_[word] != kFailed) continue;
      const std::size_t first = word / interleave_ * interleave_ * k + word % interleave_;
      for (std::size_t i = 0; i < k; ++i) {
        std::fill_n(&messages[(first + i * interleave_) * width_], width_, 0);
      }
    }
  }

  const Code& code_;
  const DecodeArguments& arguments_;
  Output& output_;
  std::size_t width_;
  std::size_t interleave_;
  std::vector<std::int32_t> counts_;  // for each word of the chunk in hand
  std::vector<std::uint8_t> messages_;
};

Summary decode_stream(const Code& code, const DecodeArguments& arguments, Input& input,
                      std::optional<ErasureReader>& erasures, Output& output) {
  const std::size_t width = code.symbol_bytes();
  const std::size_t block_symbols = code.length() * code.interleave();
  BlockReader reader(input, width, block_symbols, blocks_per_chunk(block_symbols * width));
  StreamDecoder decoder(code, arguments, output);
  Progress progress("decoding", input.size());
  Summary summary;
  while (const auto chunk = reader.next()) {
    const Erased erased = erasures ? erasures->next(chunk->bytes.size() / width) : Erased();
    try {
      summary += decoder.decode(*chunk, erased);
    } catch (const Error&) {
      reader.check_symbols(*chunk, code.field_size());
      throw;
    }
    progress.update(chunk->end(), summary.failed);
  }
  if (erasures) erasures->expect_end();
  return summary;
}

// The library writes these strings from names and numbers, so none needs escaping.
std::string as_json(const Code& code, const Summary& summary) {
  return fmt::format(
      R"({{"code":"{}","decoder":"{}","kernel":"{}","words":{},"clean":{},"corrected":{},)"
      R"("failed":{},"symbols_corrected":{}}})"
      "\n",
      code.spec(), code.decoder(), code.kernel(), summary.words, summary.clean, summary.corrected,
      summary.failed, summary.symbols_corrected);
}

}  // namespace

ExitStatus run_decode(const DecodeArguments& arguments) {
  FileClaims claims;
  const Code code = open_code(arguments.code, claims);
  Input input(arguments.stream.input, claims);
  std::optional<ErasureReader> erasures;
  if (arguments.erasures) erasures.emplace(*arguments.erasures, input, code.symbol_bytes(), claims);
  Output output(arguments.stream.output, Output::Content::kBinary, claims);
  std::optional<Output> report;
  if (arguments.report) report.emplace(*arguments.report, Output::Content::kText, claims);

  const Summary summary = decode_stream(code, arguments, input, erasures, output);

  // Every write comes before any commit, so that a failed run replaces neither file.
  if (report) report->write(as_json(code, summary));
  output.commit();
  if (report) report->commit();
  say(fmt::format("{}: {} clean, {} corrected ({}), {} failed\n", counted(summary.words, "word"),
                  summary.clean, summary.corrected, counted(summary.symbols_corrected, "symbol"),
                  summary.failed));
  return summary.failed == 0 ? ExitStatus::kSuccess : ExitStatus::kUndecodable;
}

}  // namespace reedbed::cli
