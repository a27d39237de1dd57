#pragma once

#include <cstdint>
#include <vector>

namespace reedbed::cli {

// Whole blocks of words at each stage of their journey.
struct Batch {
  std::vector<std::uint8_t> messages;
  std::vector<std::uint8_t> sent;
  std::vector<std::uint8_t> received;
  std::vector<std::uint8_t> erased;  // empty unless the channel erases
  std::vector<float> soft;           // empty unless the decoder was given soft values
  std::vector<std::uint8_t> decoded;
  std::vector<std::int32_t> counts;  // as the decoder reported them
};

}  // namespace reedbed::cli
