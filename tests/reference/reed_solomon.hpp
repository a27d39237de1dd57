#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "reference/model.hpp"

namespace reedbed::reference {

// The keys of `rs:`.
struct Cyclic {
  std::size_t n;
  std::size_t k;
  std::uint64_t poly = 0x11d;
  std::uint64_t fcr = 0;
  std::uint64_t prim = 1;
  std::optional<Symbol> alpha{};
  bool dual_basis = false;
  bool low_first = false;
  std::size_t puncture = 0;
  std::size_t interleave = 1;
};

// The keys of `grs:`. An empty list is left out of the string, and takes its documented default.
struct Evaluation {
  std::size_t n;
  std::size_t k;
  std::uint64_t poly = 0x11d;
  Word points{};
  Word multipliers{};
};

// Encodes by long division by the generator polynomial.
[[nodiscard]] Model model(const Cyclic& code);

// Encodes by evaluating the message at each point.
[[nodiscard]] Model model(const Evaluation& code);

}  // namespace reedbed::reference
