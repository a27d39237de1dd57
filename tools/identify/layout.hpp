// Where the blocks of a recording may start, before anything is known of their code.
#pragma once

#include <reedbed/frames.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace reedbed::cli {

using Sample = std::span<const std::uint8_t>;

inline constexpr unsigned kMostInterleave = 16;

struct Start {
  std::size_t bit;  // of the block, just after its marker
  bool inverted;
};

// Without a marker, a bare run of blocks from byte 0.
struct Layout {
  std::vector<std::uint8_t> marker;
  std::vector<Start> starts;
  std::size_t period = 0;  // the commonest distance between markers, in bits
  bool gapless = false;    // whether to try only the blocks that reach the next marker

  // The most bytes that a block can have.
  [[nodiscard]] std::size_t room() const { return period / 8 - marker.size(); }
};

// The bare run first, then the likeliest markers.
[[nodiscard]] std::vector<Layout> find_layouts(Sample sample);

// Appends `size` bytes with the randomiser removed, or as many as the sample has.
void read_block(Sample sample, Start start, std::size_t size, Randomiser randomiser,
                std::vector<std::uint8_t>& out);

}  // namespace reedbed::cli
