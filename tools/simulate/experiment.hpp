#pragma once

#include <reedbed/channel.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "simulate/batch.hpp"
#include "simulate/referee.hpp"
#include "simulate/tally.hpp"

namespace reedbed::cli {

// One decoder on one channel. What happens to word number w depends only on the seed and on w, so
// any thread of any rank may take any words, and every decoder meets the same messages and noise.
class Experiment {
 public:
  // Throws if the model does not fit the code. The referee must outlive this.
  Experiment(const Referee& referee, std::string_view model, std::uint64_t seed);

  [[nodiscard]] const Referee& referee() const { return referee_; }
  [[nodiscard]] const Channel& channel() const { return channel_; }
  [[nodiscard]] std::size_t block_words() const { return referee_.code().interleave(); }
  // The length of the stream, which no machine will reach.
  [[nodiscard]] std::uint64_t most_words() const;

  // Fills the batch with the blocks that hold `words` words from word `first`, which starts one.
  void transmit(Batch& batch, std::uint64_t first, std::size_t words) const;

  // Also ends early on an interrupt. The batch is only working space.
  [[nodiscard]] Tally run(Batch& batch, const Stretch& stretch) const;

 private:
  const Referee& referee_;
  Channel channel_;
  Channel source_;
  std::size_t batch_words_;
};

}  // namespace reedbed::cli
