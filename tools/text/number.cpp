#include "text/number.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

namespace reedbed::cli {
namespace {

constexpr std::string_view kNotANumber = "is not a number; write it in decimal or with 0x";

Literal parse_digits(std::string_view digits, int base) {
  Literal result;
  const char* end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, result.value, base);
  if (stop != end || digits.empty()) return {0, kNotANumber};
  if (error != std::errc{}) return {0, "is too large for any field"};
  return result;
}

bool has_prefix(std::string_view text, char letter) {
  return text.size() > 1 && text[0] == '0' && (text[1] | 0x20) == letter;
}

// Exact: the digits are moved, and never pass through a double.
Literal parse_real(std::string_view text) {
  const std::string_view mantissa = text.substr(0, text.find_first_of("eE"));
  const std::string_view whole = mantissa.substr(0, mantissa.find('.'));
  const std::string_view fraction = mantissa.substr(std::min(whole.size() + 1, mantissa.size()));
  const std::string digits = std::string(whole) + std::string(fraction);
  if (digits.empty() || digits.find_first_not_of("0123456789") != digits.npos) {
    return {0, kNotANumber};
  }
  if (digits.find_first_not_of('0') == digits.npos && mantissa == text) return {};

  std::size_t point = whole.size();
  if (mantissa != text) {
    std::string_view exponent = text.substr(mantissa.size() + 1);
    const bool negative = exponent.starts_with('-');
    if (negative || exponent.starts_with('+')) exponent.remove_prefix(1);
    const Literal shift = parse_digits(exponent, 10);
    if (!shift.fault.empty()) return shift;
    if (!negative && shift.value > fraction.size()) {
      return {0, "may have been rounded; write all of its digits"};
    }
    point = negative ? point - std::min<std::size_t>(point, shift.value) : point + shift.value;
  } else if (fraction == "000" && whole.size() <= 3) {
    return {0, "may have a decimal point or a thousands separator; write it with neither"};
  }
  if (digits.find_first_not_of('0', point) != digits.npos) {
    return {0, "is not a whole number; write symbols with no fraction or thousands separator"};
  }
  return parse_digits("0" + digits.substr(0, point), 10);
}

}  // namespace

std::optional<std::uint64_t> parse_number(std::string_view text) {
  const Literal number =
      has_prefix(text, 'x') ? parse_digits(text.substr(2), 16) : parse_digits(text, 10);
  return number.fault.empty() ? std::optional(number.value) : std::nullopt;
}

std::optional<double> parse_decimal(std::string_view text) {
  double value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc{} || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

Literal parse_literal(std::string_view text) {
  if (const auto number = parse_number(text)) return {*number};
  if (text.starts_with('-')) {
    return {0, "is negative, and symbols run from 0 up; an erasure is written ?"};
  }
  const std::string_view integer = text.substr(0, text.find_last_not_of("uUlL") + 1);
  if (has_prefix(text, 'x')) return parse_digits(integer.substr(2), 16);
  if (has_prefix(text, 'b')) return parse_digits(integer.substr(2), 2);
  // With neither a point nor a sign, 1e2 is more likely hexadecimal that lacks its 0x.
  return text.find_first_of(".+-") == text.npos ? parse_digits(integer, 10) : parse_real(text);
}

}  // namespace reedbed::cli
