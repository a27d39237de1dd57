#pragma once

#include <optional>

#include "rm/listed_rows.hpp"
#include "rm/soft_rows.hpp"

namespace reedbed::detail {

// Kim and Kopparty's decoder. As a polynomial in the first variable y, a codeword of degree d has a
// coefficient of y^(d - i) that is a codeword of degree i in the other variables. The rows guess at
// it, with doubts; the guesses are decoded by recursion; and taking that term out of every row
// gives each one more check for the next round.
class KimKopparty {
 public:
  struct FastSettings {
    std::uint64_t seed;
    Budget budget;
  };

  // With settings it is the near-linear variant, Algorithms 3 to 6. Throws Error if that would
  // correct nothing.
  KimKopparty(const Grid& grid, std::size_t vars, std::size_t degree,
              std::optional<FastSettings> fast);

  // A word decodes if twice its weighted distance from a codeword is below this.
  [[nodiscard]] std::uint64_t reach() const { return reach_; }
  // That the coins lose such a word.
  [[nodiscard]] double failure_chance() const { return failure_chance_; }

  // True only with a codeword within reach.
  [[nodiscard]] bool decode(Row codeword, const Weighted& word) const;

 private:
  struct Task {
    std::size_t vars;
    std::size_t degree;
    std::size_t spare;
    std::uint64_t place;
  };

  [[nodiscard]] bool decode_level(Row codeword, const Weighted& word, const Task& task) const;
  [[nodiscard]] bool decode_line(Row codeword, const Weighted& word, const Task& task) const;
  [[nodiscard]] bool corner_is_right(Row codeword, const Weighted& word, const Task& task) const;
  [[nodiscard]] bool run_rounds(RowGuesser& rows, const Level& level, Slabs sums, Slabs terms,
                                const Task& task) const;

  const Grid& grid_;
  std::size_t vars_;
  std::size_t degree_;
  std::size_t coin_slack_ = 0;
  std::uint64_t reach_ = 0;
  double failure_chance_ = 0;
  std::optional<LineDecoder> lines_;
  std::optional<ListSchedule> schedule_;
};

}  // namespace reedbed::detail
