// A word's values at every power of alpha, and the roots of a code that they betray.
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace reedbed::cli {

inline constexpr unsigned kOrder = 255;  // of alpha, and so the longest word
inline constexpr unsigned kLeastParity = 4;

// How a byte stands for an element of GF(256).
struct Alphabet {
  unsigned poly;
  bool dual;
};

// Every primitive polynomial, and the CCSDS dual basis. The usual ones come first.
[[nodiscard]] std::vector<Alphabet> alphabets();

// Entry j is the sum over places m of symbol m times alpha^(-jm). That is the word's value at
// alpha^j, but for a factor that changes neither a zero nor the length of a recurrence. So the
// spectra of two prefixes of a stream add up to that of the word between them. Entry 255 is 0.
using Spectrum = std::array<std::uint8_t, 256>;

[[nodiscard]] Spectrum operator^(const Spectrum& a, const Spectrum& b);

// alpha^(prim * (fcr + i)) for i below count.
struct Roots {
  unsigned prim;
  unsigned fcr;
  unsigned count;

  // The same roots, from the last to the first.
  [[nodiscard]] Roots reversed() const {
    return {kOrder - prim, (2 * kOrder + 1 - fcr - count) % kOrder, count};
  }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the 0 in a defaulted <=>
  friend auto operator<=>(const Roots&, const Roots&) = default;
};

// The word is `errors` symbols from one that has these roots.
struct Sighting {
  Roots roots;  // with prim below 128
  unsigned errors;
};

class Analyser {
 public:
  explicit Analyser(Alphabet alphabet);

  void add(Spectrum& spectrum, std::size_t place, std::uint8_t byte) const;

  // For a clean word: the longest run of zeros whose exponents are evenly spaced.
  [[nodiscard]] std::optional<Sighting> find_zeros(const Spectrum& spectrum) const;
  // At a code's roots, a word with e errors obeys a recurrence of length e (Massey). This looks for
  // one in a window of at most 32 values, and follows it both ways as far as it holds.
  [[nodiscard]] std::optional<Sighting> find_recurrence(const Spectrum& spectrum,
                                                        Roots window) const;

 private:
  using Recurrence = std::array<std::uint8_t, 34>;

  [[nodiscard]] std::optional<Sighting> follow(const Spectrum& spectrum, unsigned prim, unsigned at,
                                               const Recurrence& recurrence) const;

  std::vector<std::array<std::uint8_t, 256>> product_;
  std::array<std::uint8_t, 256> inverse_{};
  std::vector<std::array<Spectrum, 32>> rows_;  // for each place, of each low and each high nibble
};

}  // namespace reedbed::cli
