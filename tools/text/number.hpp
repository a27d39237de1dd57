#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace reedbed::cli {

// Decimal or 0x, as in a code string.
[[nodiscard]] std::optional<std::uint64_t> parse_number(std::string_view text);

// A finite number such as -2, 0.03 or 1e-4.
[[nodiscard]] std::optional<double> parse_decimal(std::string_view text);

// A number, or why the text is not one that can be trusted.
struct Literal {
  std::uint64_t value = 0;
  std::string_view fault{};  // reads on from the quoted text; empty if there is none
};

// Also a whole number as programs write it: 0b101, 7u, 7.0, 1.20e+01.
[[nodiscard]] Literal parse_literal(std::string_view text);

}  // namespace reedbed::cli
