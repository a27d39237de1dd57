// A sender that shares nothing with the library, the damage of a radio link, and a receiver.
#pragma once

#include <reedbed/frames.hpp>

#include <string>

#include "support/random.hpp"

namespace reedbed::test {

using Bytes = std::vector<std::uint8_t>;
using Bits = std::string;  // of '0' and '1'

[[nodiscard]] Bits to_bits(const Bytes& bytes);
// Padded with zeros.
[[nodiscard]] Bytes pack(const Bits& bits);
[[nodiscard]] Bytes noise(Random& random, std::size_t size);
[[nodiscard]] Bytes join(const std::vector<Bytes>& parts);
void invert(Bits& bits, std::size_t from, std::size_t count = Bits::npos);

// The CCSDS code with E = 16, through libfec.
struct Downlink {
  std::size_t n = 255;
  std::size_t interleave = 1;
  Randomiser randomiser = Randomiser::kShort;
  Bytes marker = {0x1a, 0xcf, 0xfc, 0x1d};

  [[nodiscard]] Code code() const;
  [[nodiscard]] std::string options() const;
  [[nodiscard]] std::size_t frame_bits() const { return 8 * (marker.size() + n * interleave); }
  // Random, after an AOS header with a running counter.
  [[nodiscard]] std::vector<Bytes> frames(Random& random, std::size_t count) const;
  [[nodiscard]] Bits send(const std::vector<Bytes>& frames) const;
};

struct Received {
  std::uint64_t bit_offset;
  bool inverted;
  unsigned marker_errors;
  std::vector<std::int32_t> corrected;
  Bytes data;

  friend bool operator==(const Received&, const Received&) = default;
};

struct Reception {
  std::vector<Received> all;
  std::vector<Bytes> good;
  FrameStatus status;
};

[[nodiscard]] Reception receive(const Code& code, const std::string& options, const Bytes& stream,
                                std::size_t chunk = 1 << 30);

// Whether only frames that were sent came out, in order, with at most `most_lost` missing, and the
// same when the stream arrives in small pieces.
[[nodiscard]] testing::AssertionResult survives(const Downlink& link,
                                                const std::vector<Bytes>& sent, const Bits& bits,
                                                std::size_t most_lost);

}  // namespace reedbed::test
