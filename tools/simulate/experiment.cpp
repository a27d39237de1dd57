#include "simulate/experiment.hpp"

#include <bit>

#include "message.hpp"
#include "simulate/interrupt.hpp"

namespace reedbed::cli {
namespace {

// A batch stays in the second-level cache, and is whole tiles of the widest kernel if it can be.
std::size_t choose_batch_words(const Code& code, bool soft) {
  constexpr std::size_t kCacheBytes = 400 << 10;
  constexpr std::size_t kMostBytes = 1 << 30;
  constexpr std::size_t kTile = 64;
  const std::size_t soft_bytes = soft ? sizeof(float) * std::countr_zero(code.field_size()) : 0;
  const std::size_t block_bytes =
      code.interleave() * code.length() * (4 * code.symbol_bytes() + 1 + soft_bytes);
  if (block_bytes > kMostBytes) {
    fail(
        "one block takes {} MiB on each thread, and the limit is {}; use a shorter code or a "
        "smaller interleave=",
        block_bytes >> 20, kMostBytes >> 20);
  }
  const std::size_t blocks = std::max<std::size_t>(kCacheBytes / block_bytes, 1);
  return (blocks < kTile ? blocks : blocks - blocks % kTile) * code.interleave();
}

}  // namespace

Experiment::Experiment(const Referee& referee, std::string_view model, std::uint64_t seed)
    : referee_(referee),
      channel_(model, seed, referee.code()),
      source_("uniform", ~seed, referee.code()),
      batch_words_(choose_batch_words(referee.code(), referee.uses_soft(channel_))) {}

std::uint64_t Experiment::most_words() const {
  return (std::uint64_t{1} << 63) / referee_.code().length();
}

void Experiment::transmit(Batch& batch, std::uint64_t first, std::size_t words) const {
  const Code& code = referee_.code();
  words = (words + block_words() - 1) / block_words() * block_words();
  const std::size_t symbols = words * code.length();
  batch.messages.assign(words * code.dimension() * code.symbol_bytes(), 0);
  batch.sent.resize(symbols * code.symbol_bytes());
  batch.erased.resize(channel_.erases() ? symbols : 0);
  batch.soft.resize(referee_.uses_soft(channel_) ? symbols * std::countr_zero(code.field_size())
                                                 : 0);
  batch.counts.resize(words);

  source_.apply(batch.messages, first * code.dimension());
  code.encode(batch.messages, batch.sent);
  batch.received = batch.sent;
  channel_.apply(batch.received, first * code.length(), {batch.erased, batch.soft});
  batch.decoded = batch.received;
  static_cast<void>(code.decode(
      batch.decoded, {.erased = batch.erased, .corrected = batch.counts, .soft = batch.soft}));
}

Tally Experiment::run(Batch& batch, const Stretch& stretch) const {
  Tally tally;
  while (tally.words < stretch.words && tally.lost() < stretch.most_lost &&
         tally.breach == Breach::kNone && interrupting_signal() == 0) {
    const std::size_t words = std::min<std::uint64_t>(batch_words_, stretch.words - tally.words);
    transmit(batch, stretch.first + tally.words, words);
    tally += referee_.judge(batch, {0, words, stretch.most_lost - tally.lost()});
  }
  return tally;
}

}  // namespace reedbed::cli
