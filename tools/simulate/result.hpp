#pragma once

#include <bit>
#include <optional>
#include <string>

#include "simulate/interval.hpp"
#include "simulate/runner.hpp"
#include "simulate/sweep.hpp"

namespace reedbed::cli {

// One decoder at one point of the sweep. The rates are for a tally that has words.
struct Result {
  Sweep::Point point;
  std::string decoder;
  Experiment experiment;
  std::optional<double> theory;
  Measurement measured{};

  [[nodiscard]] const Code& code() const { return experiment.referee().code(); }
  [[nodiscard]] const Tally& tally() const { return measured.tally; }

  [[nodiscard]] double word_error_rate() const { return for_each_word(tally().lost()); }
  [[nodiscard]] Interval interval() const { return exact_interval(tally().lost(), tally().words); }
  [[nodiscard]] double symbol_error_rate() const { return for_each_symbol(tally().wrong_symbols); }
  // Nothing where symbols are not made of bits.
  [[nodiscard]] std::optional<double> bit_error_rate() const {
    if (!std::has_single_bit(code().field_size())) return std::nullopt;
    return for_each_symbol(tally().wrong_bits) / std::countr_zero(code().field_size());
  }
  [[nodiscard]] double words_a_second() const {
    return static_cast<double>(tally().words) / measured.seconds;
  }

 private:
  [[nodiscard]] double for_each_word(std::uint64_t count) const {
    return static_cast<double>(count) / static_cast<double>(tally().words);
  }
  [[nodiscard]] double for_each_symbol(std::uint64_t count) const {
    return for_each_word(count) / static_cast<double>(code().length());
  }
};

}  // namespace reedbed::cli
