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
  std::uint32_t prime = 2;  // as in Field
};

// The keys of `grs:`. An empty list is left out of the string, and takes its documented default.
struct Evaluation {
  std::size_t n;
  std::size_t k;
  std::uint64_t poly = 0x11d;
  Word points{};
  Word multipliers{};
  std::uint32_t prime = 2;  // as in Field
};

// The same keys over Field::of_size(q), as in model(over(929, Cyclic{112, 48})).
template <class Keys>
[[nodiscard]] Keys over(std::uint64_t q, Keys code) {
  const Field field = Field::of_size(q);
  code.poly = field.poly();
  code.prime = field.prime();
  return code;
}

// Encodes by long division by the generator polynomial.
[[nodiscard]] Model model(const Cyclic& code);

// Encodes by evaluating the message at each point.
[[nodiscard]] Model model(const Evaluation& code);

}  // namespace reedbed::reference
