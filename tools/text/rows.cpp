#include "text/rows.hpp"

#include <limits>
#include <optional>

#include "text/tokenizer.hpp"

namespace reedbed::cli {
namespace {

using Kind = Token::Kind;

// Bounds a first row whose length nothing else gives, and the choices in any row.
constexpr std::size_t kLongestRow = 1 << 22;

class RowReader {
 public:
  RowReader(Scanner& scanner, const RowRules& rules, const std::function<void(const Row&)>& consume)
      : scanner_(scanner), rules_(rules), consume_(consume), length_(rules.length) {}

  void read() {
    Tokenizer tokenizer(scanner_);
    for (Kind previous = Kind::kLineEnd; previous != Kind::kEnd;) {
      const Token token = tokenizer.next();
      if (token.kind == Kind::kOther) {
        extend_choice(token, previous, tokenizer);
        previous = Kind::kNumber;
        continue;
      }
      if (token.kind == Kind::kClose && previous == Kind::kOpen && depth_ > 1) {
        scanner_.refuse(token.place, "this list is empty; fill it or remove it");
      }
      accept(token);
      previous = token.kind;
    }
  }

 private:
  // What has come since the last symbol.
  struct Gap {
    std::optional<Place> comma;  // or a semicolon, outside brackets
    std::optional<Place> second_comma;
    std::optional<Place> second_tab;
    bool quoted = false;  // the comma
    bool tab = false;
    bool semicolon = false;
    bool line_end = false;
  };

  // How the row in hand is divided, outside brackets.
  struct Cells {
    bool by_semicolon_or_tab = false;
    bool by_comma = false;              // outside quotes
    std::optional<Place> tight_comma;   // the first with a symbol on each side
    std::optional<Place> quoted_comma;  // the first of those inside quotes
    std::optional<Place> empty_first;
  };

  // How the innermost brackets have turned out to be laid out.
  enum class Layout { kUndecided, kWrapped, kRowToALine, kColumn };

  void accept(const Token& token) {
    switch (token.kind) {
      case Kind::kNumber:
      case Kind::kErasure:
        return add_symbol(token);
      case Kind::kOpen:
        if (!row_.symbols.empty()) {
          scanner_.refuse(token.place, "a bracket opens inside a {0}; put it round the whole {0}",
                          rules_.noun);
        }
        ++depth_;
        layout_ = Layout::kUndecided;
        return;
      case Kind::kClose:
        --depth_;
        layout_ = Layout::kUndecided;
        return end_row(token.place);
      case Kind::kSemicolon:
        gap_.semicolon = true;
        if (depth_ != 0) return;
        [[fallthrough]];
      case Kind::kComma:
        (gap_.comma ? gap_.second_comma : gap_.comma) = token.place;
        gap_.quoted = token.quoted;
        return;
      case Kind::kTab:
        if (gap_.tab && !gap_.second_tab && depth_ == 0) gap_.second_tab = token.place;
        gap_.tab = true;
        return;
      default:
        gap_.line_end = true;
        if (depth_ != 0) return;
        end_row(token.place);
        gap_ = {};
    }
  }

  void add_symbol(const Token& token) {
    if (!row_.symbols.empty()) cross_gap(token.place);
    if (row_.symbols.empty()) {
      row_.start = token.place;
      cells_.empty_first = depth_ == 0 ? gap_.comma : std::nullopt;
    }
    gap_ = {};
    if (row_.symbols.size() == (length_ != 0 ? length_ : kLongestRow)) refuse_extra(token.place);
    if (token.kind == Kind::kErasure && !rules_.allow_erasures) {
      scanner_.refuse(token.place, "a {} cannot have an erasure; write a number for the ?",
                      rules_.noun);
    }
    row_.symbols.push_back(symbol_of(token));
    row_.erased.push_back(token.kind == Kind::kErasure ? 1 : 0);
    if (rules_.choices != Choices::kNone && token.kind == Kind::kNumber) add_guess(token);
    after_symbol_ = scanner_.place();
  }

  [[nodiscard]] std::uint32_t symbol_of(const Token& token) const {
    if (token.value >= rules_.field_size) {
      scanner_.refuse(token.place, "the symbol is {}, but {}", token.value,
                      range_of_symbols(rules_.field_size));
    }
    return static_cast<std::uint32_t>(token.value);
  }

  void add_guess(const Token& token) {
    if (row_.guesses.size() == kLongestRow) {
      scanner_.refuse(token.place, "a {} has at most {} choices in all", rules_.noun, kLongestRow);
    }
    row_.guesses.push_back({static_cast<std::uint32_t>(row_.symbols.size() - 1), symbol_of(token)});
    weighed_ = false;
  }

  // Takes the number after a | or a *.
  void extend_choice(const Token& mark, Kind previous, Tokenizer& tokenizer) {
    const auto sign = static_cast<char>(mark.value);
    if (rules_.choices == Choices::kNone || !is_one_of(sign, "|*")) tokenizer.refuse(mark);
    const Token number = tokenizer.next();
    if (previous != Kind::kNumber || number.kind != Kind::kNumber) {
      scanner_.refuse(mark.place, "'{}' needs a number on each side, as in 3|7 or 3*5|7*2", sign);
    }
    after_symbol_ = scanner_.place();
    if (sign == '|') return add_guess(number);
    if (rules_.choices != Choices::kWeighted) {
      scanner_.refuse(mark.place,
                      "a weight means nothing to a count of errors; "
                      "give --score T, the least total weight, in place of --errors");
    }
    if (weighed_)
      scanner_.refuse(mark.place, "a symbol has only one weight; put | before the next");
    if (number.value > std::numeric_limits<std::uint32_t>::max()) {
      scanner_.refuse(number.place, "the weight is {}, but weights are below 2^32; scale them down",
                      number.value);
    }
    row_.guesses.back().weight = static_cast<std::uint32_t>(number.value);
    weighed_ = true;
  }

  // The gap lies between two symbols, and ends at `next`.
  void cross_gap(Place next) {
    if (const auto cell = gap_.comma ? gap_.second_comma : gap_.second_tab) refuse_empty(*cell);
    if (depth_ != 0) return cross_gap_in_brackets(next);
    if (gap_.semicolon || gap_.tab) {
      cells_.by_semicolon_or_tab = true;
    } else if (gap_.comma) {
      const bool tight = next.column == after_symbol_.column + 1;
      if (!gap_.quoted) cells_.by_comma = true;
      if (tight && !cells_.tight_comma) cells_.tight_comma = gap_.comma;
      if (tight && gap_.quoted && !cells_.quoted_comma) cells_.quoted_comma = gap_.comma;
    }
  }

  void cross_gap_in_brackets(Place next) {
    if (gap_.semicolon && row_.symbols.size() == 1 && length_ != 1) layout_ = Layout::kColumn;
    if (layout_ == Layout::kColumn) {
      if (gap_.semicolon || gap_.line_end) return;
      scanner_.refuse(next, "this row is longer than the one before it, which has 1 symbol");
    }
    if (gap_.semicolon) {
      layout_ = Layout::kUndecided;
      return end_row(after_symbol_);
    }
    if (!gap_.line_end) return;
    if (layout_ == Layout::kUndecided) {
      if (length_ == 0 && !gap_.comma && depth_ == 1) {
        scanner_.refuse(after_symbol_,
                        "the {} may end here or go on; end the line with a semicolon or a comma",
                        rules_.noun);
      }
      layout_ = row_.symbols.size() == length_ ? Layout::kRowToALine : Layout::kWrapped;
    }
    if (layout_ == Layout::kRowToALine) end_row(after_symbol_);
  }

  void end_row(Place end) {
    if (row_.symbols.empty()) return;
    if (length_ == 0) {
      refuse_inner_comma();
      length_ = row_.symbols.size();
    }
    if (row_.symbols.size() != length_) {
      // An empty cell at either end is padding, unless the row is short without it.
      if (cells_.empty_first) refuse_empty(*cells_.empty_first);
      if (depth_ == 0 && gap_.line_end && gap_.comma) {
        scanner_.refuse(end, "the {} ends in an empty cell after {}, but {}", subject(end),
                        counted(row_.symbols.size(), "symbol"), rule());
      }
      scanner_.refuse(end, "the {} ends after {}, but {}", subject(end),
                      counted(row_.symbols.size(), "symbol"), rule());
    }
    consume_(row_);
    row_.symbols.clear();
    row_.erased.clear();
    row_.guesses.clear();
    cells_ = {};
  }

  [[noreturn]] void refuse_empty(Place cell) const {
    scanner_.refuse(cell, "an empty cell; write a number in it{}",
                    rules_.allow_erasures ? ", or ? for an erasure" : "");
  }

  [[noreturn]] void refuse_extra(Place place) const {
    refuse_inner_comma();
    if (length_ == 0) {
      scanner_.refuse(place, "a {} has at most {} symbols; put each on a line of its own",
                      rules_.noun, kLongestRow);
    }
    scanner_.refuse(place, "the {} goes on to symbol {}, but {}", subject(place), length_ + 1,
                    rule());
  }

  // In 1;2,5;3 and in "1,000",2 the comma separates symbols only if the length says so.
  void refuse_inner_comma() const {
    const auto comma = cells_.by_semicolon_or_tab ? cells_.tight_comma
                       : cells_.by_comma          ? cells_.quoted_comma
                                                  : std::nullopt;
    if (!comma) return;
    scanner_.refuse(*comma,
                    "a comma inside a cell; write whole numbers, with no thousands separator");
  }

  [[nodiscard]] std::string subject(Place place) const {
    if (place.line == row_.start.line) return std::string(rules_.noun);
    return fmt::format("{} that starts on line {}", rules_.noun, row_.start.line);
  }

  [[nodiscard]] std::string rule() const {
    return fmt::format("{} {} has {}; write one whole {} to a line",
                       rules_.length != 0 ? "each" : "the first", rules_.noun, length_,
                       rules_.noun);
  }

  Scanner& scanner_;
  const RowRules& rules_;
  const std::function<void(const Row&)>& consume_;
  std::size_t length_;
  std::size_t depth_ = 0;
  Layout layout_ = Layout::kUndecided;
  Row row_;
  bool weighed_ = false;  // the last guess
  Gap gap_;
  Place after_symbol_;
  Cells cells_;
};

}  // namespace

void read_rows(Scanner& scanner, const RowRules& rules,
               const std::function<void(const Row&)>& consume) {
  RowReader(scanner, rules, consume).read();
}

}  // namespace reedbed::cli
