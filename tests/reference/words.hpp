#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace reedbed::reference {

// Wide enough for any field, whatever a symbol takes on the wire.
using Symbol = std::uint32_t;
using Word = std::vector<Symbol>;
using WordView = std::span<const Symbol>;

// Words of one length, never interleaved.
class Words {
 public:
  Words() = default;
  Words(std::size_t count, std::size_t length) : length_(length), symbols_(count * length) {}
  explicit Words(const Word& only) : length_(only.size()), symbols_(only) {}

  [[nodiscard]] std::size_t count() const { return empty() ? 0 : symbols_.size() / length_; }
  [[nodiscard]] std::size_t length() const { return length_; }
  [[nodiscard]] bool empty() const { return symbols_.empty(); }
  [[nodiscard]] std::span<Symbol> symbols() { return symbols_; }
  [[nodiscard]] Word copy(std::size_t i) const { return {(*this)[i].begin(), (*this)[i].end()}; }

  std::span<Symbol> operator[](std::size_t i) { return {&symbols_[i * length_], length_}; }
  WordView operator[](std::size_t i) const { return {&symbols_[i * length_], length_}; }
  friend bool operator==(const Words&, const Words&) = default;

 private:
  std::size_t length_ = 0;
  std::vector<Symbol> symbols_;
};

}  // namespace reedbed::reference
