#include "text/scanner.hpp"

#include <bit>
#include <cstring>

namespace reedbed::cli {
namespace {

constexpr char32_t kUnknown = 0xFFFD;
constexpr char32_t kNoBreakSpace = 0xA0;

// Byte-order marks, which files joined by cat have in the middle too; zero-width spaces and
// direction marks from web pages; the end-of-file mark of DOS; and second halves of UTF-16 pairs.
bool is_invisible(char32_t c) {
  return c == 0xFEFF || (c >= 0x200B && c <= 0x200F) || c == 0x2060 || c == 0x1A ||
         (c >= 0xDC00 && c <= 0xDFFF);
}

char to_ascii(char32_t c) {
  if (c == '\t' || (c >= ' ' && c <= '~')) return static_cast<char>(c);
  if (c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029) return '\n';
  if (c == '\f' || c == kNoBreakSpace || (c >= 0x2000 && c <= 0x200A) || c == 0x202F ||
      c == 0x205F || c == 0x3000) {
    return ' ';
  }
  if (c == 0x2018 || c == 0x2019) return '\'';
  if (c == 0x201C || c == 0x201D) return '"';
  if (c == 0x2212) return '-';
  return c < 0x80 ? Scanner::kControl : Scanner::kNotAscii;
}

}  // namespace

Scanner::Scanner(Input& input, std::function<void()> before_read)
    : input_(input), before_read_(std::move(before_read)), bytes_(1 << 16) {}

bool Scanner::at(std::string_view text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (peek(i) != text[i]) return false;
  }
  return true;
}

std::size_t Scanner::skip_blanks() {
  std::size_t count = 0;
  for (; is_blank(peek()); take()) ++count;
  return count;
}

std::size_t Scanner::skip_rest_of_line() {
  std::size_t visible = 0;
  for (std::size_t count = 1; !at_line_end(); ++count) {
    if (!is_blank(take())) visible = count;
  }
  return visible;
}

void Scanner::refuse_character(Place place, char c, std::string_view advice) const {
  if (c == kControl) {
    refuse(place, "a control character, so this is not text in UTF-8 or UTF-16; {}", advice);
  }
  if (c == kNotAscii) refuse(place, "a character that is not ASCII; {}", advice);
  refuse(place, "unexpected '{}'; {}", c, advice);
}

char Scanner::read_and_peek(std::size_t ahead) {
  text_.erase(0, std::exchange(next_, 0));
  while (ahead >= text_.size() && !ended_) read();
  return ahead < text_.size() ? text_[ahead] : kEnd;
}

void Scanner::read() {
  if (before_read_) before_read_();
  const std::size_t size = input_.read(std::span(bytes_).subspan(undecoded_));
  ended_ = size == 0;
  undecoded_ += size;
  if (encoding_ == Encoding::kUndecided) {
    if (undecoded_ < 2 && !ended_) return;
    // With no byte-order mark, UTF-16 shows in the zero half of its first, ASCII, character.
    const auto is_utf16 = [&](std::uint8_t high, std::uint8_t low) {
      return undecoded_ >= 2 && ((high == 0xFE && low == 0xFF) || (high == 0 && low != 0));
    };
    encoding_ = is_utf16(bytes_[0], bytes_[1])   ? Encoding::kUtf16Big
                : is_utf16(bytes_[1], bytes_[0]) ? Encoding::kUtf16Little
                                                 : Encoding::kUtf8;
  }
  const auto bytes = std::span(bytes_).first(undecoded_);
  const std::size_t used = encoding_ == Encoding::kUtf8 ? decode_utf8(bytes) : decode_utf16(bytes);
  undecoded_ -= used;
  std::memmove(bytes_.data(), bytes_.data() + used, undecoded_);
  if (ended_ && undecoded_ != 0) put(kUnknown);
}

// A byte that is not UTF-8 is a character of some code page. They agree on the no-break space, and
// the others matter only as far as they may stand in comments.
std::size_t Scanner::decode_utf8(std::span<const std::uint8_t> bytes) {
  std::size_t i = 0;
  while (i < bytes.size()) {
    const std::uint8_t lead = bytes[i];
    if (lead < 0xC2 || lead > 0xF4) {
      put(lead < 0x80 || lead == kNoBreakSpace ? lead : kUnknown);
      ++i;
      continue;
    }
    const std::size_t size = std::countl_one(lead);
    char32_t character = lead & (0x7F >> size);
    std::size_t got = 1;
    for (; got < size && i + got < bytes.size() && bytes[i + got] >> 6 == 2; ++got) {
      character = character << 6 | (bytes[i + got] & 0x3F);
    }
    if (got < size && i + got == bytes.size()) break;
    put(got == size && character >= 0x80 ? character : kUnknown);
    i += got;
  }
  return i;
}

std::size_t Scanner::decode_utf16(std::span<const std::uint8_t> bytes) {
  const std::size_t high = encoding_ == Encoding::kUtf16Big ? 0 : 1;
  std::size_t i = 0;
  for (; i + 2 <= bytes.size(); i += 2) put(char32_t{bytes[i + high]} << 8 | bytes[i + 1 - high]);
  return i;
}

void Scanner::put(char32_t character) {
  const bool ends_pair = character == '\n' && after_carriage_return_;
  after_carriage_return_ = character == '\r';
  if (!ends_pair && !is_invisible(character)) text_ += to_ascii(character);
}

}  // namespace reedbed::cli
