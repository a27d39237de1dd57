#include "arguments.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "io/input.hpp"
#include "message.hpp"

namespace reedbed::cli {
namespace {

constexpr std::string_view kSpace = " \t\r\n";

// Removes the text up to the first separator, and that separator, and returns the former.
std::string_view take_until(std::string_view& text, std::string_view separators) {
  const std::string_view head = text.substr(0, text.find_first_of(separators));
  text.remove_prefix(std::min(head.size() + 1, text.size()));
  return head;
}

std::string_view trim(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

// The start of a token from a file that may not be text at all.
std::string printable(std::string_view token) {
  std::string result(token.substr(0, 24));
  std::ranges::replace_if(
      result, [](char c) { return c < ' ' || c > '~'; }, '?');
  return result;
}

std::string read_text(Input& file) {
  constexpr std::size_t kMostMebibytes = 16;
  std::string text;
  std::array<std::uint8_t, 1 << 16> buffer{};
  while (const std::size_t size = file.read(buffer)) {
    text.append(buffer.begin(), buffer.begin() + size);
    if (text.size() > kMostMebibytes << 20) {
      fail("{} is too long for a list, which takes at most {} MiB", file.name(), kMostMebibytes);
    }
  }
  return text;
}

// The numbers in the file, as 1/2/5.
std::string read_list(Input& file) {
  const std::string contents = read_text(file);
  std::string_view text = contents;
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  std::string list;
  for (std::size_t line_number = 1; !text.empty(); ++line_number) {
    std::string_view line = take_until(text, "\n");
    line = line.substr(0, line.find('#'));
    while (!line.empty()) {
      const std::string_view token = take_until(line, " \t\r,;/[]{}()");
      if (token.empty()) continue;
      if (!parse_number(token)) {
        fail("{}, line {}: '{}' is not a whole number of 0 or more; write it in decimal or with 0x",
             file.name(), line_number, printable(token));
      }
      if (!list.empty()) list += '/';
      list += token;
    }
  }
  if (list.empty()) fail("{} has no numbers; a list needs at least one", file.name());
  return list;
}

// A file name keeps its case and inner spaces, and ends at the next comma.
std::string expand_files(std::string_view spec, FileClaims& claims) {
  std::string result;
  while (!spec.empty()) {
    const std::string_view entry = take_until(spec, ",");
    const std::size_t equals = entry.find('=');
    const std::string_view value = equals == entry.npos ? "" : trim(entry.substr(equals + 1));
    if (value.starts_with('@')) {
      Input file(std::string(trim(value.substr(1))), claims);
      result += entry.substr(0, equals + 1);
      result += read_list(file);
    } else {
      result += entry;
    }
    if (!spec.empty()) result += ',';
  }
  return result;
}

}  // namespace

Code open_code(const CodeArguments& arguments, FileClaims& claims) {
  std::string options;
  for (const auto& [key, value] : arguments.options) {
    options += fmt::format("{}{}={}", options.empty() ? "" : ",", key, value);
  }
  return Code(expand_files(arguments.spec.value(), claims), options);
}

std::optional<std::uint64_t> parse_number(std::string_view text) {
  const bool hex = text.starts_with("0x") || text.starts_with("0X");
  const char* end = text.data() + text.size();
  std::uint64_t value = 0;
  const auto [stop, error] =
      std::from_chars(text.data() + (hex ? 2 : 0), end, value, hex ? 16 : 10);
  if (error != std::errc{} || stop != end) return std::nullopt;
  return value;
}

}  // namespace reedbed::cli
