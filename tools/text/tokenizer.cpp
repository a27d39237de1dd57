#include "text/tokenizer.hpp"

#include <algorithm>
#include <array>

#include "text/number.hpp"

namespace reedbed::cli {
namespace {

using Kind = Token::Kind;

constexpr std::size_t kLongestSpelling = 64;
constexpr std::size_t kDeepestNesting = 32;

bool is_letter(char c) { return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_'; }

// The functions and types that keep their argument's numbers and order, unlike range or fliplr.
bool is_conversion(std::string_view name) {
  constexpr std::array<std::string_view, 11> kContainers{"array",  "asarray", "bytearray", "bytes",
                                                         "GF",     "gf",      "list",      "matrix",
                                                         "tensor", "tuple",   "vector"};
  constexpr std::array<std::string_view, 5> kTypes{"double", "float", "GF", "int", "uint"};
  name.remove_prefix(name.rfind('.') + 1);
  const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
  return std::ranges::count(kContainers, name) + std::ranges::count(kTypes, stem) != 0;
}

}  // namespace

Token Tokenizer::next() {
  while (true) {
    if (const auto token = scan()) return *token;
  }
}

void Tokenizer::refuse(const Token& token) const {
  scanner_.refuse_character(token.place, static_cast<char>(token.value),
                            "write numbers, with spaces or commas between them");
}

std::optional<Token> Tokenizer::scan() {
  while (scanner_.peek() == ' ') scanner_.take();
  const char c = scanner_.peek();
  if (is_digit(c) || c == '?' || ((c == '-' || c == '.') && is_digit(scanner_.peek(1)))) {
    return scan_symbol();
  }
  if (is_letter(c)) {
    scan_name();
  } else if (c == '#' || c == '%' || scanner_.at("//") || scanner_.at("```")) {
    skip_line_comment();
  } else if (scanner_.at("/*")) {
    skip_block_comment();
  } else if (scanner_.at("...")) {
    skip_continuation();
  } else {
    return scan_punctuation();
  }
  return std::nullopt;
}

std::optional<Token> Tokenizer::scan_punctuation() {
  const Place place = scanner_.place();
  switch (const char c = scanner_.take()) {
    case '(':
    case '[':
    case '{':
      open(c == '(' ? ')' : c == '[' ? ']' : '}', place, false);
      return Token{Kind::kOpen, place};
    case ')':
    case ']':
    case '}':
      return close(c, place);
    case '"':
    case '\'':
      open_quote_ = open_quote_ ? std::nullopt : std::optional(place);
      return std::nullopt;
    case ',':
      if (in_call()) return std::nullopt;
      return Token{Kind::kComma, place, 0, open_quote_.has_value()};
    case ';':
      in_statement_ = false;
      return Token{Kind::kSemicolon, place};
    case '\t':
      return Token{Kind::kTab, place};
    case '\n':
      end_line();
      return Token{Kind::kLineEnd, place};
    case Scanner::kEnd:
      end_line();
      if (brackets_.empty()) return Token{Kind::kEnd, place};
      scanner_.refuse(brackets_.back().place, "this bracket is never closed; add a '{}'",
                      brackets_.back().closer);
    default:
      return Token{Kind::kOther, place, static_cast<std::uint64_t>(c)};
  }
}

Token Tokenizer::scan_symbol() {
  const Place place = scanner_.place();
  const auto continues = [this](char c) {
    if (is_digit(c) || is_letter(c) || c == '?' || c == '%') return true;
    if (c == '.') return scanner_.peek(1) != '.';
    return (c == '+' || c == '-') && is_one_of(spelling_.back(), "eE");
  };
  spelling_.clear();
  do {
    spelling_ += scanner_.take();
    if (spelling_.size() > kLongestSpelling) {
      scanner_.refuse(place, "'{}...' is too long for a number; for a hex dump, use --hex",
                      spelling_.substr(0, 16));
    }
  } while (continues(scanner_.peek()));
  ++symbols_;
  in_statement_ = true;
  if (spelling_ == "?") return {Kind::kErasure, place};

  const Literal number = parse_literal(spelling_);
  if (!number.fault.empty()) scanner_.refuse(place, "'{}' {}", spelling_, number.fault);
  const bool in_braces = !brackets_.empty() && brackets_.back().closer == '}';
  if (in_braces && number.value >= 8 && spelling_[0] == '0' && is_digit(spelling_[1])) {
    scanner_.refuse(place, "'{}' would be octal in C; drop the leading 0, or write it with 0x",
                    spelling_);
  }
  return {Kind::kNumber, place, number.value};
}

void Tokenizer::scan_name() {
  const Place place = scanner_.place();
  const auto continues = [](char c) { return is_letter(c) || is_digit(c) || c == '.'; };
  std::string name;
  while (continues(scanner_.peek()) && name.size() < kLongestSpelling) name += scanner_.take();
  scanner_.skip_blanks();

  if (scanner_.peek() == '(') {
    if (!is_conversion(name)) {
      scanner_.refuse(place, "'{}(' is a call that cannot be evaluated here; paste its result",
                      name);
    }
    open(')', scanner_.place(), true);
    scanner_.take();
    return;
  }
  const bool after_data = in_call() && symbols_ != brackets_.back().symbols_before;
  if (after_data && (scanner_.peek() == '=' || is_conversion(name))) return skip_other_arguments();
  if (brackets_.empty() && !in_statement_ && skip_declaration()) return;
  scanner_.refuse(place,
                  "'{}' is not a number; write 0x before hexadecimal, # before a heading, "
                  "and ? for an erasure",
                  name);
}

void Tokenizer::open(char closer, Place place, bool is_call) {
  if (brackets_.size() == kDeepestNesting) {
    scanner_.refuse(place, "brackets nest at most {} deep", kDeepestNesting);
  }
  brackets_.push_back({closer, place, is_call, symbols_});
}

std::optional<Token> Tokenizer::close(char closer, Place place) {
  if (brackets_.empty()) scanner_.refuse(place, "this '{}' closes no bracket", closer);
  const Bracket bracket = brackets_.back();
  if (bracket.closer != closer) {
    scanner_.refuse(place, "'{}' cannot close the bracket at line {}, column {}, which needs '{}'",
                    closer, bracket.place.line, bracket.place.column, bracket.closer);
  }
  brackets_.pop_back();
  return bracket.is_call ? std::nullopt : std::optional(Token{Kind::kClose, place});
}

void Tokenizer::end_line() {
  if (open_quote_) {
    scanner_.refuse(*open_quote_,
                    "this quote is not closed on its line; if it transposes, paste the result");
  }
  in_statement_ = false;
}

// A spreadsheet's error value would pass for a comment, and take the rest of its row with it.
void Tokenizer::skip_line_comment() {
  for (const std::string_view error :
       {"#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"}) {
    if (!scanner_.at(error)) continue;
    scanner_.refuse(scanner_.place(), "'{}' is a spreadsheet's error; write a number, or ?", error);
  }
  scanner_.skip_rest_of_line();
}

void Tokenizer::skip_block_comment() {
  const Place place = scanner_.place();
  scanner_.skip(2);
  while (!scanner_.at("*/")) {
    if (scanner_.take() == Scanner::kEnd) scanner_.refuse(place, "this comment has no closing */");
  }
  scanner_.skip(2);
}

// MATLAB continues a line with three dots, and numpy puts them where it leaves numbers out.
void Tokenizer::skip_continuation() {
  const Place place = scanner_.place();
  scanner_.skip(3);
  scanner_.skip_blanks();
  if (scanner_.peek() == '%') scanner_.skip_rest_of_line();
  if (!in_statement_ || scanner_.take() != '\n') {
    scanner_.refuse(place,
                    "'...' stands for numbers that were left out; print all, as by tolist()");
  }
}

// Up to the bracket that closes the call.
void Tokenizer::skip_other_arguments() {
  std::size_t depth = 0;
  while (scanner_.peek() != Scanner::kEnd && (depth != 0 || scanner_.peek() != ')')) {
    const char c = scanner_.take();
    if (c == '(') ++depth;
    if (c == ')') --depth;
  }
}

// Through the = of `x =` or `uint8_t x[7] =`, or up to the brace of `std::array<int, 7> x{`.
bool Tokenizer::skip_declaration() {
  while (!scanner_.at_line_end() && !is_one_of(scanner_.peek(), "#%/;")) {
    if (scanner_.peek() == '{' || scanner_.take() == '=') return true;
  }
  return false;
}

}  // namespace reedbed::cli
