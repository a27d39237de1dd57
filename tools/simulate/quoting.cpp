#include "simulate/quoting.hpp"

#include <bit>
#include <cstdint>
#include <initializer_list>
#include <utility>

namespace reedbed::cli {
namespace {

// The bytes of the first character, or 0 if XML would not take it or it is a control.
std::size_t printable_bytes(std::string_view text) {
  const auto lead = static_cast<std::uint8_t>(text[0]);
  const std::size_t size = std::countl_one(lead);
  if (size == 0) return lead >= ' ' && lead != 0x7f ? 1 : 0;
  if (size == 1 || size > 4 || size > text.size()) return 0;
  std::uint32_t point = lead & (0x7f >> size);
  for (const char next : text.substr(1, size - 1)) {
    if ((next & 0xc0) != 0x80) return 0;
    point = point << 6 | (next & 0x3f);
  }
  constexpr std::uint32_t kLeast[] = {0, 0, 0xa0, 0x800, 0x10000};
  const bool surrogate = point >= 0xd800 && point <= 0xdfff;
  return point < kLeast[size] || point > 0x10ffff || surrogate || point >> 1 == 0x7fff ? 0 : size;
}

std::string escape(std::string_view text,
                   std::initializer_list<std::pair<char, std::string_view>> escapes) {
  std::string result;
  while (!text.empty()) {
    const std::size_t size = printable_bytes(text);
    std::string_view piece = size == 0 ? "\uFFFD" : text.substr(0, size);
    for (const auto& [special, replacement] : escapes) {
      if (text[0] == special) piece = replacement;
    }
    result += piece;
    text.remove_prefix(size == 0 ? 1 : size);
  }
  return result;
}

}  // namespace

std::string xml_text(std::string_view text) {
  return escape(text, {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}});
}

std::string json_string(std::string_view text) {
  return '"' + escape(text, {{'"', "\\\""}, {'\\', "\\\\"}}) + '"';
}

std::string csv_field(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  const bool formula = first != text.npos && text.find_first_of("=+-@") == first;
  return (formula ? "\"'" : "\"") + escape(text, {{'"', "\"\""}}) + '"';
}

std::string shell_word(std::string_view text) {
  constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyz0123456789:=,./+-";
  if (!text.empty() && text.find_first_not_of(kPlain) == text.npos) return std::string(text);
  std::string result = "'";
  for (const char c : text) result += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return result + '\'';
}

}  // namespace reedbed::cli
