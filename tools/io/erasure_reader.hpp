#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/input.hpp"

namespace reedbed::cli {

// Reads an erasure file in step with the input that it describes: one byte for each symbol.
// Throws as soon as it can tell that the lengths differ.
class ErasureReader {
 public:
  // `symbols` is the length of the input, where that is known beforehand.
  ErasureReader(const std::string& path, std::optional<std::uint64_t> symbols, FileClaims& claims);

  // Valid until the next call.
  [[nodiscard]] std::span<const std::uint8_t> next(std::size_t symbols);
  void expect_end();

 private:
  [[noreturn]] void refuse(const std::string& bytes, const std::string& symbols) const;

  Input file_;
  std::vector<std::uint8_t> buffer_;
  std::uint64_t offset_ = 0;
};

}  // namespace reedbed::cli
