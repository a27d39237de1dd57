#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "io/descriptor.hpp"
#include "io/file_claims.hpp"

namespace reedbed::cli {

// A file, pipe or device to read bytes from. Every failure throws.
class Input {
 public:
  // "-" is standard input. So is no path, unless that is a terminal, where the user more likely
  // forgot the file than means to type it.
  Input(const std::optional<std::string>& path, FileClaims& claims);

  // Waits for at least one byte. Returns 0 only at the end.
  [[nodiscard]] std::size_t read(std::span<std::uint8_t> buffer);
  // Returns less than the buffer's size only at the end.
  [[nodiscard]] std::size_t fill(std::span<std::uint8_t> buffer);
  // Whether read() would return at once, after waiting until the deadline at most.
  [[nodiscard]] bool ready_by(std::chrono::steady_clock::time_point deadline) const;

  // Quoted, for messages.
  [[nodiscard]] const std::string& name() const { return name_; }
  // The whole length, where it is known beforehand.
  [[nodiscard]] std::optional<std::uint64_t> size() const { return size_; }
  [[nodiscard]] std::uint64_t bytes_read() const { return bytes_read_; }
  [[nodiscard]] bool is_terminal() const { return ::isatty(file_.get()) != 0; }

 private:
  std::string name_;
  Descriptor file_;
  std::optional<std::uint64_t> size_;
  std::uint64_t bytes_read_ = 0;
};

}  // namespace reedbed::cli
