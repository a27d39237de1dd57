// Codes and words for the list and soft decoders' tests.
#pragma once

#include <reedbed/code.hpp>

#include <string>
#include <vector>

#include "reference/model.hpp"
#include "support/random.hpp"

namespace reedbed::test {

// Codes with few enough codewords to try them all: every kind of field and every key, and k = 1, 2
// and n.
[[nodiscard]] std::vector<reference::Model> small_models(Random& random);

// The name of one that this CPU runs.
[[nodiscard]] std::string_view random_kernel(Random& random);

// Words patched together from up to three of the codewords and some noise, so that long lists and
// ties are common.
[[nodiscard]] Words patchwork(const Words& codewords, std::size_t count, std::uint64_t q,
                              Random& random);

// So many erasures in each word.
[[nodiscard]] Words random_erasures(std::size_t count, std::size_t length, std::size_t erasures,
                                    Random& random);

// What a receiver makes of the words' bits, sent as -1 and 1 in Gaussian noise.
struct Signal {
  std::vector<std::uint8_t> words;  // the signs
  std::vector<float> soft;
};
[[nodiscard]] Signal through_noise(const Code& code, const Words& sent, double deviation,
                                   Random& random);

}  // namespace reedbed::test
