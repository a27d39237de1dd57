#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace reedbed::test {

// Where a buffer lies: so many bytes after the first guard page, or before the second.
struct Placement {
  bool at_end;
  std::size_t gap;
};

// A copy of some bytes between two pages that fault when touched. Unlike AddressSanitizer, pages
// also catch masked vector accesses, and work under emulation.
class GuardedBuffer {
 public:
  enum class Access { kReadOnly, kReadWrite };

  GuardedBuffer(std::span<const std::uint8_t> contents, Placement placement, Access access);
  GuardedBuffer(const GuardedBuffer&) = delete;
  GuardedBuffer& operator=(const GuardedBuffer&) = delete;
  ~GuardedBuffer();

  [[nodiscard]] std::span<std::uint8_t> bytes() const { return bytes_; }
  // Whether it holds `expected`, and the slack between it and the guards is as it was.
  [[nodiscard]] bool holds_only(std::span<const std::uint8_t> expected) const;

 private:
  std::span<std::uint8_t> mapping_;
  std::span<std::uint8_t> between_guards_;
  std::span<std::uint8_t> bytes_;
};

}  // namespace reedbed::test
