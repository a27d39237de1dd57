// One word of a simulation, by itself.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "simulate/result.hpp"

namespace reedbed::cli {

// For a result that ended in a breach: what happened, and the command that replays the word.
// `spec` is the code as the user gave it, and `options` those of the decoder.
[[nodiscard]] std::string explain_breach(const Result& result, std::string_view spec,
                                         const Options& options, std::uint64_t seed);

struct Replay {
  std::string text;  // the word at each stage, as --text writes words, and the verdict
  Breach breach;
};
[[nodiscard]] Replay replay(const Result& result, std::uint64_t word);

}  // namespace reedbed::cli
