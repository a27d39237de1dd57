#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "text/scanner.hpp"

namespace reedbed::cli {

struct Token {
  enum class Kind {
    kNumber,
    kErasure,
    kOpen,  // a bracket of any kind; they are matched
    kClose,
    kComma,
    kSemicolon,
    kTab,
    kLineEnd,
    kOther,  // any other character, such as / | or *; `value` holds it
    kEnd,
  };
  Kind kind;
  Place place;
  std::uint64_t value = 0;
  bool quoted = false;  // set for a comma
};

// Numbers and the punctuation between them, from text that was typed or pasted. What a language
// puts around them is dropped: comments, quotes, `name =`, and calls such as array(..., dtype=int).
// Anything that might change or hide a number is refused.
class Tokenizer {
 public:
  explicit Tokenizer(Scanner& scanner) : scanner_(scanner) {}

  [[nodiscard]] Token next();

  // For a token of kind kOther that the caller has no use for.
  [[noreturn]] void refuse(const Token& token) const;

 private:
  struct Bracket {
    char closer;
    Place place;
    bool is_call;
    std::uint64_t symbols_before;
  };

  // Nothing, if what it took is dropped.
  std::optional<Token> scan();
  std::optional<Token> scan_punctuation();
  Token scan_symbol();
  void scan_name();
  void open(char closer, Place place, bool is_call);
  std::optional<Token> close(char closer, Place place);
  void end_line();
  void skip_line_comment();
  void skip_block_comment();
  void skip_continuation();
  void skip_other_arguments();
  [[nodiscard]] bool skip_declaration();
  [[nodiscard]] bool in_call() const { return !brackets_.empty() && brackets_.back().is_call; }

  Scanner& scanner_;
  std::vector<Bracket> brackets_;
  std::optional<Place> open_quote_;
  std::uint64_t symbols_ = 0;
  bool in_statement_ = false;  // a symbol has come since the last line end or semicolon
  std::string spelling_;
};

}  // namespace reedbed::cli
