// The channel that puts the same number of errors in every word.
#include <algorithm>
#include <vector>

#include "channel/model.hpp"
#include "core/fail.hpp"

namespace reedbed::detail {
namespace {

class ExactChannel final : public ChannelModel {
 public:
  ExactChannel(std::size_t errors, std::size_t n, std::size_t interleave)
      : errors_(errors), n_(n), interleave_(interleave) {}

  [[nodiscard]] std::size_t block_length() const override { return n_ * interleave_; }

  [[nodiscard]] std::uint64_t damage(StreamPiece piece, std::uint64_t seed) const override {
    std::vector<std::uint8_t> taken(std::min(n_, piece.size()));
    std::uint64_t changed = 0;
    for (std::size_t block = 0; block < piece.size(); block += block_length()) {
      const std::size_t end = std::min(block + block_length(), piece.size());
      for (std::size_t first = block; first < std::min(block + interleave_, end); ++first) {
        const std::size_t length = (end - first + interleave_ - 1) / interleave_;
        changed += damage_word(piece, first, std::span(taken).first(length), seed);
      }
    }
    return changed;
  }

 private:
  // Floyd's sampling: a uniform subset from one draw for each member. `taken` is as long as the
  // word.
  [[nodiscard]] std::size_t damage_word(StreamPiece piece, std::size_t first,
                                        std::span<std::uint8_t> taken, std::uint64_t seed) const {
    std::ranges::fill(taken, std::uint8_t{0});
    const std::size_t errors = std::min(errors_, taken.size());
    for (std::size_t last = taken.size() - errors; last < taken.size(); ++last) {
      const auto [place_bits, value_bits] = philox({piece.position() + first, last}, seed);
      std::size_t place = uniform_below(last + 1, place_bits);
      if (taken[place] != 0) place = last;
      taken[place] = 1;
      piece.spoil(first + place * interleave_, value_bits);
    }
    return errors;
  }

  std::size_t errors_;
  std::size_t n_;
  std::size_t interleave_;
};

}  // namespace

std::unique_ptr<const ChannelModel> make_exact_channel(const Spec& spec) {
  constexpr std::uint64_t kLongestBlock = 1 << 24;
  spec.allow({"errors", "n", "interleave", "q"});
  const std::uint64_t errors = spec.required_number("errors");
  const std::uint64_t n = spec.required_number("n");
  const std::uint64_t interleave = spec.number("interleave").value_or(1);
  if (n == 0 || n > kLongestBlock) {
    fail("exact: n={} is not a word length; it must be from 1 to {}", n, kLongestBlock);
  }
  if (interleave == 0 || interleave > kLongestBlock / n) {
    fail("exact: interleave={} must be from 1 to {} for n={}", interleave, kLongestBlock / n, n);
  }
  if (errors > n) {
    fail("exact: errors={} is more than the n={} symbols of a word; use at most {}", errors, n, n);
  }
  return std::make_unique<ExactChannel>(errors, n, interleave);
}

}  // namespace reedbed::detail
