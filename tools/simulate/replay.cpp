#include "simulate/replay.hpp"

#include "message.hpp"
#include "simulate/quoting.hpp"
#include "stream_reader.hpp"

namespace reedbed::cli {

std::string explain_breach(const Result& result, std::string_view spec, const Options& options,
                           std::uint64_t seed) {
  const Code& code = result.code();
  std::string decoder = fmt::format("{}:kernel={}", code.decoder(), code.kernel());
  for (const auto& [key, value] : options) {
    if (key != "decoder" && key != "kernel" && key != "threads")
      decoder += fmt::format(",{}={}", key, value);
  }
  const bool by_chance = result.tally().breach == Breach::kMissed && code.failure_chance() > 0;
  return fmt::format(
      "reedbed: at word {0}, {1} {2}. This is a bug in reedbed or a hardware fault{3}. To replay "
      "it:\n  reedbed simulate {4} --channel {5} --decoder {6} --seed {7} --replay {0}\n",
      result.tally().words, code.decoder(), describe(result.tally().breach),
      by_chance
          ? fmt::format(", or the decoder's chance of {:.1e} for each word", code.failure_chance())
          : "",
      shell_word(spec), shell_word(result.point.model), shell_word(decoder), seed);
}

Replay replay(const Result& result, std::uint64_t word) {
  const Experiment& experiment = result.experiment;
  if (word >= experiment.most_words()) {
    fail("--replay {} is past the end of the stream; this code's has {} words", word,
         experiment.most_words());
  }
  const Shape shape = shape_of(result.code(), Unit::kWord);
  const std::size_t index = word % shape.interleave;
  Batch batch;
  experiment.transmit(batch, word - index, shape.interleave);
  const Tally tally = experiment.referee().judge(batch, {index, 1, 1});
  const Differences seen = compare_stages(batch, shape, index);

  std::string text =
      labelled("word", fmt::format("{}, {}, {}", word, result.point.model, result.decoder));
  const auto add_stage = [&](std::string_view label, const std::vector<std::uint8_t>& words,
                             bool with_erasures) {
    std::string row;
    std::size_t place = index;
    for (const std::uint32_t symbol : shape.word(words, index)) {
      row += with_erasures && batch.erased[place] != 0 ? "? " : fmt::format("{} ", symbol);
      place += shape.interleave;
    }
    row.pop_back();
    text += labelled(label, row);
  };
  add_stage("sent", batch.sent, false);
  add_stage("received", batch.received, !batch.erased.empty());
  if (const std::size_t bits = batch.soft.size() / shape.block_symbols(); bits != 0) {
    std::string row;
    for (std::size_t i = 0; i < shape.length * bits; ++i) {
      row +=
          fmt::format("{} ", batch.soft[(index + i / bits * shape.interleave) * bits + i % bits]);
    }
    row.pop_back();
    text += labelled("soft", row);
  }
  add_stage("decoded", batch.decoded, false);
  text += labelled("damage", fmt::format("{}, {}", counted(seen.errors, "error"),
                                         counted(seen.erasures, "erasure")));
  const char* success = seen.wrong == 0 ? "restored" : "miscorrected";
  text += labelled("verdict", fmt::format("{}; the decoder {}",
                                          batch.counts[index] == kFailed ? "failed" : success,
                                          describe(tally.breach)));
  return {text, tally.breach};
}

}  // namespace reedbed::cli
