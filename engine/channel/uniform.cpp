// The channel that leaves only noise. It is also a source of random messages.
#include "channel/binomial.hpp"
#include "channel/draws.hpp"
#include "channel/model.hpp"

namespace reedbed::detail {
namespace {

class UniformChannel final : public ChannelModel {
 public:
  explicit UniformChannel(const StreamLayout& layout) : q_(layout.q), n_(layout.length) {}

  [[nodiscard]] std::uint64_t damage(StreamPiece piece, std::uint64_t seed) const override {
    if (!std::has_single_bit(q_)) return add_numbers(piece, seed);
    if (piece.symbol_bytes() == 1) return add_bits<std::uint8_t>(piece, seed);
    return piece.symbol_bytes() == 2 ? add_bits<std::uint16_t>(piece, seed)
                                     : add_bits<std::uint32_t>(piece, seed);
  }

  [[nodiscard]] std::optional<double> chance_beyond(Reach reach) const override {
    return independent_chance_beyond(reach, n_, 1 - 1 / static_cast<double>(q_));
  }

 private:
  [[nodiscard]] std::uint64_t add_numbers(StreamPiece piece, std::uint64_t seed) const {
    std::uint64_t changed = 0;
    for (std::size_t i = 0; i < piece.size(); ++i) {
      const std::uint64_t error =
          uniform_below(q_, Draws(seed, piece.position() + i, Purpose::kSymbols).next().first);
      piece.add(i, error);
      changed += error != 0;
    }
    return changed;
  }

  // Uses all the bits of each draw, in groups of a fixed size that the compiler can vectorise.
  template <class T>
  [[nodiscard]] std::uint64_t add_bits(StreamPiece piece, std::uint64_t seed) const {
    constexpr std::size_t kGroup = Draws::kAtOnce * sizeof(Bits128) / sizeof(T);
    using Group = std::array<T, kGroup>;
    const auto mask = static_cast<T>(q_ - 1);
    const std::uint64_t begin = piece.position();
    const std::uint64_t end = begin + piece.size();
    std::uint64_t changed = 0;
    for (std::uint64_t group = begin - begin % kGroup; group < end; group += kGroup) {
      const auto errors = std::bit_cast<Group>(Draws(seed, group, Purpose::kSymbols).several());
      if (group < begin || group + kGroup > end) {
        for (std::uint64_t i = std::max(group, begin); i < std::min(group + kGroup, end); ++i) {
          piece.add(i - begin, errors[i - group] & mask);
          changed += (errors[i - group] & mask) != 0;
        }
        continue;
      }
      std::uint8_t* const bytes = &piece.bytes()[(group - begin) * sizeof(T)];
      Group symbols;
      std::memcpy(symbols.data(), bytes, sizeof symbols);
      T count = 0;
      for (std::size_t i = 0; i < kGroup; ++i) {
        const auto error = static_cast<T>(errors[i] & mask);
        symbols[i] ^= error;
        count = static_cast<T>(count + (error != 0));
      }
      std::memcpy(bytes, symbols.data(), sizeof symbols);
      changed += count;
    }
    return changed;
  }

  std::uint64_t q_;
  std::size_t n_;
};

}  // namespace

ModelPointer make_uniform_channel(const Spec& spec, const StreamLayout& layout) {
  spec.allow({"q"});
  return std::make_unique<UniformChannel>(layout);
}

}  // namespace reedbed::detail
