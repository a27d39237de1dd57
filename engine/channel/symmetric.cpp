// The q-ary symmetric channel.
#include <algorithm>
#include <array>
#include <cmath>

#include "channel/model.hpp"
#include "core/fail.hpp"

namespace reedbed::detail {
namespace {

// Steps from one error to the next by a geometric gap, so the work is in the errors and not in the
// symbols. The gap has no memory, so the walk can start afresh in each segment, and a piece that
// starts anywhere replays at most one segment.
class SymmetricChannel final : public ChannelModel {
 public:
  explicit SymmetricChannel(double p) : gap_scale_(1 / std::log1p(-p)) {}

  [[nodiscard]] std::size_t block_length() const override { return 1; }

  [[nodiscard]] std::uint64_t damage(StreamPiece piece, std::uint64_t seed) const override {
    if (std::isinf(gap_scale_)) return 0;  // p = 0
    const std::uint64_t begin = piece.position();
    const std::uint64_t end = begin + piece.size();
    std::uint64_t changed = 0;
    for (std::uint64_t segment = begin - begin % kSegment; segment < end; segment += kSegment) {
      const std::uint64_t stop = std::min(segment + kSegment, end);
      std::uint64_t place = segment;
      for (std::uint64_t first_draw = 0; place < stop; first_draw += kDrawsAtOnce) {
        std::array<Bits128, kDrawsAtOnce> draws;
#pragma GCC unroll kDrawsAtOnce
        for (unsigned i = 0; i < kDrawsAtOnce; ++i) {
          draws[i] = philox({segment, first_draw + i}, seed);
        }
        for (const auto& [gap_bits, value_bits] : draws) {
          place += gap(gap_bits);
          if (place >= stop) break;
          if (place >= begin) {
            piece.spoil(place - begin, value_bits);
            ++changed;
          }
          ++place;
        }
      }
    }
    return changed;
  }

 private:
  // Part of what a seed means: another length gives other noise.
  static constexpr std::uint64_t kSegment = 4096;

  // One draw is a chain of ten multiplications; several chains side by side fill the CPU.
  static constexpr unsigned kDrawsAtOnce = 8;

  // The number of good symbols before the next error, capped at a segment.
  [[nodiscard]] std::uint32_t gap(std::uint64_t bits) const {
    const double length = std::log(uniform_unit(bits)) * gap_scale_;
    return static_cast<std::uint32_t>(std::min(length, double{kSegment}));
  }

  double gap_scale_;
};

}  // namespace

std::unique_ptr<const ChannelModel> make_symmetric_channel(const Spec& spec) {
  spec.allow({"p", "q"});
  const auto p = spec.real("p");
  if (!p) fail("qsc: p= is missing; give the chance that a symbol is wrong, as in qsc:p=0.03");
  if (*p < 0 || *p > 1) fail("qsc: p={} is not a probability; it must be from 0 to 1", *p);
  return std::make_unique<SymmetricChannel>(*p);
}

}  // namespace reedbed::detail
