#pragma once

#include <fmt/core.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/input.hpp"
#include "message.hpp"

namespace reedbed::cli {

// Both count from 1, and a column is one character.
struct Place {
  std::uint64_t line = 1;
  std::uint64_t column = 1;
};

// The characters of a text file, however it was saved: UTF-8, UTF-16 in either order, or a one-byte
// code page. Every kind of line end comes out as '\n', and every kind of space but the tab as ' '.
// It reads no further than it is asked to look, so a typed line is answered at once.
class Scanner {
 public:
  static constexpr char kEnd = '\0';
  static constexpr char kControl = '\1';
  static constexpr char kNotAscii = '\2';

  // `before_read` runs whenever the scanner is about to wait for input.
  explicit Scanner(Input& input, std::function<void()> before_read = {});

  [[nodiscard]] char peek(std::size_t ahead = 0) {
    return next_ + ahead < text_.size() ? text_[next_ + ahead] : read_and_peek(ahead);
  }

  char take() {
    const char c = peek();
    if (c == kEnd) return c;
    ++next_;
    place_ = c == '\n' ? Place{place_.line + 1, 1} : Place{place_.line, place_.column + 1};
    return c;
  }

  void skip(std::size_t count) {
    while (count-- != 0) take();
  }

  [[nodiscard]] bool at(std::string_view text);
  [[nodiscard]] bool at_line_end() { return peek() == '\n' || peek() == kEnd; }
  // Spaces and tabs. Returns how many.
  std::size_t skip_blanks();
  // Up to the line end. Returns how many characters there were, without trailing blanks.
  std::size_t skip_rest_of_line();

  // Of the next character.
  [[nodiscard]] Place place() const { return place_; }

  template <class... Args>
  [[noreturn]] void refuse(Place place, fmt::format_string<Args...> format, Args&&... args) const {
    fail("{}, line {}, column {}: {}", input_.name(), place.line, place.column,
         fmt::format(format, std::forward<Args>(args)...));
  }
  // For a character that has no meaning where it stands. `advice` says what would have.
  [[noreturn]] void refuse_character(Place place, char c, std::string_view advice) const;

 private:
  enum class Encoding { kUndecided, kUtf8, kUtf16Little, kUtf16Big };

  char read_and_peek(std::size_t ahead);
  void read();
  // Each returns the number of bytes that made whole characters.
  std::size_t decode_utf8(std::span<const std::uint8_t> bytes);
  std::size_t decode_utf16(std::span<const std::uint8_t> bytes);
  void put(char32_t character);

  Input& input_;
  std::function<void()> before_read_;
  Encoding encoding_ = Encoding::kUndecided;
  std::vector<std::uint8_t> bytes_;
  std::size_t undecoded_ = 0;  // at the front of bytes_
  bool ended_ = false;
  bool after_carriage_return_ = false;
  std::string text_;
  std::size_t next_ = 0;
  Place place_;
};

[[nodiscard]] constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] constexpr bool is_one_of(char c, std::string_view set) {
  return set.find(c) != std::string_view::npos;
}

}  // namespace reedbed::cli
