#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <span>

#include "core/philox.hpp"
#include "spec/spec.hpp"

namespace reedbed::detail {

// Part of a stream of symbols below q. Models choose the places; this chooses the wrong values.
class StreamPiece {
 public:
  StreamPiece(std::span<std::uint8_t> bytes, std::size_t symbol_bytes, std::uint64_t q,
              std::uint64_t position)
      : bytes_(bytes.data()),
        size_(bytes.size() / symbol_bytes),
        symbol_bytes_(symbol_bytes),
        q_(q),
        position_(position) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::uint64_t position() const { return position_; }

  [[nodiscard]] std::uint64_t at(std::size_t i) const {
    if (symbol_bytes_ == 1) return bytes_[i];
    return symbol_bytes_ == 2 ? load<std::uint16_t>(i) : load<std::uint32_t>(i);
  }

  // Adds a uniform non-zero error. For q = 2^m the sum is the field's, so that the error pattern
  // does not depend on the data.
  void spoil(std::size_t i, std::uint64_t random_bits) const {
    const std::uint64_t error = 1 + uniform_below(q_ - 1, random_bits);
    const bool binary = (q_ & (q_ - 1)) == 0;
    const std::uint64_t value = binary ? at(i) ^ error : (at(i) + error) % q_;
    if (symbol_bytes_ == 1) return store<std::uint8_t>(i, value);
    return symbol_bytes_ == 2 ? store<std::uint16_t>(i, value) : store<std::uint32_t>(i, value);
  }

 private:
  static_assert(std::endian::native == std::endian::little);

  template <class T>
  [[nodiscard]] std::uint64_t load(std::size_t i) const {
    T symbol;
    std::memcpy(&symbol, bytes_ + i * sizeof(T), sizeof(T));
    return symbol;
  }

  template <class T>
  void store(std::size_t i, std::uint64_t value) const {
    const auto symbol = static_cast<T>(value);
    std::memcpy(bytes_ + i * sizeof(T), &symbol, sizeof(T));
  }

  std::uint8_t* bytes_;
  std::size_t size_;
  std::size_t symbol_bytes_;
  std::uint64_t q_;
  std::uint64_t position_;
};

// Where errors fall. Every random draw is philox({place in the stream, draw number}, seed).
class ChannelModel {
 public:
  virtual ~ChannelModel() = default;

  [[nodiscard]] virtual std::size_t block_length() const = 0;
  // The piece starts on a block. Returns the number of symbols changed.
  [[nodiscard]] virtual std::uint64_t damage(StreamPiece piece, std::uint64_t seed) const = 0;
};

std::unique_ptr<const ChannelModel> make_symmetric_channel(const Spec& spec);
std::unique_ptr<const ChannelModel> make_exact_channel(const Spec& spec);

}  // namespace reedbed::detail
