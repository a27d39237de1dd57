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
  using Group = std::array<Bits128, Draws::kAtOnce>;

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

  // Uses all the bits of each draw. Draws run faster with no work waiting on them, so many
  // are made before any is used.
  template <class T>
  [[nodiscard]] std::uint64_t add_bits(StreamPiece piece, std::uint64_t seed) const {
    constexpr std::size_t kGroup = sizeof(Group) / sizeof(T);
    std::array<Group, 16> groups;
    const std::uint64_t end = piece.position() + piece.size();
    std::uint64_t changed = 0;
    for (std::uint64_t first = piece.position() / kGroup * kGroup; first < end;) {
      const auto count = std::min<std::size_t>(groups.size(), (end - first + kGroup - 1) / kGroup);
      for (std::size_t i = 0; i < count; ++i) {
        groups[i] = Draws(seed, first + i * kGroup, Purpose::kSymbols).several();
      }
      for (std::size_t i = 0; i < count; ++i, first += kGroup) {
        changed += add_group<T>(piece, first, groups[i]);
      }
    }
    return changed;
  }

  // A whole group has a fixed size, which the compiler can vectorise.
  template <class T>
  [[nodiscard]] std::size_t add_group(const StreamPiece& piece, std::uint64_t first,
                                      const Group& group) const {
    auto errors = std::bit_cast<std::array<T, sizeof(Group) / sizeof(T)>>(group);
    const auto mask = static_cast<T>(q_ - 1);
    const std::uint64_t begin = piece.position();
    const std::uint64_t end = begin + piece.size();
    T changed = 0;
    if (first < begin || first + errors.size() > end) {
      for (std::uint64_t i = std::max(first, begin); i < std::min(first + errors.size(), end);
           ++i) {
        piece.add(i - begin, errors[i - first] & mask);
        if ((errors[i - first] & mask) != 0) ++changed;
      }
      return changed;
    }
    std::uint8_t* const bytes = &piece.bytes()[(first - begin) * sizeof(T)];
    for (std::size_t i = 0; i < errors.size(); ++i) {
      const auto error = static_cast<T>(errors[i] & mask);
      T symbol;
      std::memcpy(&symbol, bytes + i * sizeof(T), sizeof(T));
      errors[i] = symbol ^ error;
      changed = static_cast<T>(changed + (error != 0));
    }
    std::memcpy(bytes, errors.data(), sizeof errors);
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
