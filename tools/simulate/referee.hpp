#pragma once

#include <reedbed/channel.hpp>
#include <reedbed/code.hpp>

#include <optional>
#include <string_view>

#include "arguments.hpp"
#include "io/chunker.hpp"
#include "simulate/batch.hpp"
#include "simulate/differences.hpp"
#include "simulate/tally.hpp"

namespace reedbed::cli {

// Reads on from "the decoder".
[[nodiscard]] std::string_view describe(Breach breach);

// Holds a decoder to what it promises, knowing what was sent.
class Referee {
 public:
  // `options` are those that the code was opened with.
  Referee(Code code, const Options& options);

  [[nodiscard]] const Code& code() const { return code_; }
  [[nodiscard]] bool lists() const { return lists_; }
  [[nodiscard]] bool uses_soft(const Channel& channel) const {
    return code_.takes_soft() && channel.gives_soft();
  }

  // The stretch counts from the start of the batch, and may begin inside a block.
  [[nodiscard]] Tally judge(const Batch& batch, const Stretch& stretch) const;

  // The chance that the channel takes a word out of the decoder's reach, where that is known. It
  // is the word error rate, but for a list decoder, which also loses ties and nearer codewords.
  [[nodiscard]] std::optional<double> theory(const Channel& channel) const;
  // Whether no word that the channel can make is lost.
  [[nodiscard]] bool cannot_lose(const Channel& channel) const;

 private:
  [[nodiscard]] bool is_unique(std::size_t errors, std::size_t erasures) const;
  [[nodiscard]] bool may_accept(const Differences& seen, bool soft) const;
  // Each is for a word that did not come back as sent.
  [[nodiscard]] bool may_lose(const Batch& batch, std::size_t word, const Differences& seen) const;
  [[nodiscard]] bool list_may_lose(const Batch& batch, std::size_t word,
                                   const Differences& seen) const;
  [[nodiscard]] bool soft_may_lose(const Batch& batch, std::size_t word,
                                   const Differences& seen) const;

  Code code_;
  Shape shape_;
  bool lists_;
  std::size_t cap_;    // the option `radius`, or n
  std::size_t reach_;  // every word with 2e + f below this, and e within the radius, is decoded
};

}  // namespace reedbed::cli
