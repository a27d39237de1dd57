#pragma once

#include <array>
#include <cstdint>

namespace reedbed::detail {

using Element = std::uint32_t;

// GF(2^m) for m up to 8. Bit i of an element is its coefficient of x^i.
class Field {
 public:
  // The modulus must be irreducible.
  explicit Field(std::uint32_t modulus);
  [[nodiscard]] static bool is_irreducible(std::uint32_t modulus);

  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] std::uint32_t modulus() const { return modulus_; }

  [[nodiscard]] Element multiply(Element a, Element b) const {
    return a && b ? exp_[log_[a] + log_[b]] : 0;
  }
  [[nodiscard]] Element inverse(Element a) const { return a ? exp_[size_ - 1 - log_[a]] : 0; }
  [[nodiscard]] Element divide(Element a, Element b) const { return multiply(a, inverse(b)); }
  [[nodiscard]] Element power(Element a, std::uint64_t exponent) const;
  // Of a non-zero element.
  [[nodiscard]] std::uint64_t order(Element a) const;
  [[nodiscard]] Element generator() const { return exp_[1]; }

 private:
  std::uint32_t modulus_;
  std::uint32_t size_;
  std::array<std::uint8_t, 256> log_{};
  std::array<std::uint8_t, 512> exp_{};
};

}  // namespace reedbed::detail
