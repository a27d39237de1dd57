#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <type_traits>

namespace reedbed {

/// What a buffer of symbols may be made of. One-byte types also serve as the raw bytes of wider
/// symbols, little-endian and at any alignment.
template <class T>
concept SymbolType =
    std::same_as<T, std::byte> || std::same_as<T, char> || std::same_as<T, std::uint8_t> ||
    std::same_as<T, std::uint16_t> || std::same_as<T, std::uint32_t>;

/// A view of the caller's symbols. Any vector, array or span of a SymbolType converts to it.
template <class Byte>
class SymbolView {
 public:
  template <class Range,
            class T = std::remove_pointer_t<decltype(std::data(std::declval<Range&>()))>>
  requires SymbolType<std::remove_const_t<T>> &&(std::is_const_v<Byte> || !std::is_const_v<T>)
      SymbolView(Range&& range)  // NOLINT(bugprone-forwarding-reference-overload): constrained
      : bytes_(reinterpret_cast<Byte*>(std::data(range)), std::size(range) * sizeof(T)),
        element_bytes_(sizeof(T)) {}

  [[nodiscard]] std::span<Byte> bytes() const noexcept { return bytes_; }
  [[nodiscard]] std::size_t element_bytes() const noexcept { return element_bytes_; }

 private:
  std::span<Byte> bytes_;
  std::size_t element_bytes_;
};

using Symbols = SymbolView<std::uint8_t>;
using ConstSymbols = SymbolView<const std::uint8_t>;

}  // namespace reedbed
