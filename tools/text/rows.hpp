// Where one word of text ends and the next begins.
#pragma once

#include <reedbed/list.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "text/scanner.hpp"

namespace reedbed::cli {

// Whether a place may hold 3|7, or even 3*5|7*2.
enum class Choices { kNone, kPlain, kWeighted };

struct RowRules {
  std::string_view noun;  // what a row is, for messages
  std::size_t length;     // 0: that of the first row
  std::uint64_t field_size;
  bool allow_erasures;
  Choices choices = Choices::kNone;
};

struct Row {
  Place start;
  std::vector<std::uint32_t> symbols;  // 0 where erased
  std::vector<std::uint8_t> erased;
  Guesses guesses;  // empty with Choices::kNone
};

// A row is a line, or the inside of a pair of brackets. In brackets a semicolon ends a row, and so
// does each line end if the first line is a whole row; otherwise the lines are one row, wrapped.
// Throws at the first token that breaks a rule, so that it never holds more than one row.
void read_rows(Scanner& scanner, const RowRules& rules,
               const std::function<void(const Row&)>& consume);

}  // namespace reedbed::cli
