#pragma once

#include <cstdint>
#include <span>

#include "field/row.hpp"

namespace reedbed::detail {

// Symbols with uncertainties doubt / scale, from 0 for sure to 1 for erased. They are integers so
// that no rounding loses a word at the edge of the radius.
struct Weighted {
  ConstRow symbols;
  std::span<const std::uint32_t> doubts;  // empty: all 0
  std::uint64_t scale;

  [[nodiscard]] std::uint32_t doubt(std::size_t i) const { return doubts.empty() ? 0 : doubts[i]; }

  // Kim and Kopparty's weighted distance, times 2 scale: u / 2 where the codeword agrees, and
  // 1 - u / 2 where it does not. It may stop counting at `enough`.
  [[nodiscard]] std::uint64_t distance(ConstRow codeword, std::uint64_t enough = UINT64_MAX) const {
    std::uint64_t sum = 0;
    for (const std::uint32_t each : doubts) sum += each;
    for (std::size_t i = 0; sum < enough && (i = mismatch(symbols, codeword, i)) < symbols.size();
         ++i)
      sum += 2 * (scale - doubt(i));
    return sum;
  }
};

}  // namespace reedbed::detail
