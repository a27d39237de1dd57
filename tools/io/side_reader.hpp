#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/input.hpp"

namespace reedbed::cli {

// What a side file holds for each symbol of the input.
struct SideRule {
  std::string text;  // "--erasures needs one byte for each symbol"
  std::size_t values_per_symbol = 1;
};

// Reads a file of bytes or floats in step with the input that it describes. Throws as soon as it
// can tell that the lengths differ, and for a float that is not a number.
template <class T>
class SideReader {
 public:
  // `symbols` is the length of the input, where that is known beforehand.
  SideReader(const std::string& path, SideRule rule, std::optional<std::uint64_t> symbols,
             FileClaims& claims);

  // Valid until the next call.
  [[nodiscard]] std::span<const T> next(std::size_t symbols);
  void expect_end();

  [[nodiscard]] std::size_t bytes_per_symbol() const { return rule_.values_per_symbol * sizeof(T); }

 private:
  [[noreturn]] void refuse(const std::string& bytes, const std::string& symbols) const;

  Input file_;
  SideRule rule_;
  std::vector<T> buffer_;
  std::uint64_t offset_ = 0;
};

}  // namespace reedbed::cli
