#include "identify/spectrum.hpp"

#include <algorithm>
#include <numeric>

namespace reedbed::cli {
namespace {

// Constant words, words near zero and the short randomiser have more roots than any useful code.
constexpr unsigned kMostParity = 240;

// The elements that bits 0 to 7 stand for in the dual basis of CCSDS 131.0-B.
constexpr std::array<std::uint8_t, 8> kDualBasis{0xcc, 0xac, 0x79, 0xf0, 0xfd, 0x2e, 0x42, 0xc5};

std::array<std::uint8_t, kOrder> powers_of_x(unsigned poly) {
  std::array<std::uint8_t, kOrder> powers{};
  unsigned value = 1;
  for (std::uint8_t& power : powers) {
    power = static_cast<std::uint8_t>(value);
    value = value << 1 ^ (value >> 7) * poly;
  }
  return powers;
}

}  // namespace

std::vector<Alphabet> alphabets() {
  std::vector<Alphabet> all{{0x187, true}, {0x187, false}, {0x11d, false}};
  for (unsigned poly = 0x101; poly < 0x200; poly += 2) {
    const bool primitive = std::ranges::count(powers_of_x(poly), 1) == 1;
    if (primitive && poly != 0x187 && poly != 0x11d) all.push_back({poly, false});
  }
  return all;
}

Spectrum operator^(const Spectrum& a, const Spectrum& b) {
  Spectrum sum;
  for (std::size_t j = 0; j < sum.size(); ++j) sum[j] = a[j] ^ b[j];
  return sum;
}

Analyser::Analyser(Alphabet alphabet) : product_(256), rows_(kOrder) {
  const auto power = powers_of_x(alphabet.poly);
  for (unsigned i = 0; i < kOrder; ++i) {
    inverse_[power[i]] = power[(kOrder - i) % kOrder];
    for (unsigned j = 0; j < kOrder; ++j) product_[power[i]][power[j]] = power[(i + j) % kOrder];
  }
  for (unsigned place = 0; place < kOrder; ++place) {
    Spectrum of_one{};
    for (unsigned j = 0; j < kOrder; ++j) of_one[j] = power[(kOrder - place) * j % kOrder];
    for (unsigned bit = 0; bit < 8; ++bit) {
      const auto& times = product_[alphabet.dual ? kDualBasis[bit] : 1U << bit];
      Spectrum* rows = &rows_[place][bit / 4 * 16];
      const unsigned nibble = 1U << bit % 4;
      for (unsigned j = 0; j < kOrder; ++j) rows[nibble][j] = times[of_one[j]];
      for (unsigned lower = 1; lower < nibble; ++lower)
        rows[nibble + lower] = rows[nibble] ^ rows[lower];
    }
  }
}

void Analyser::add(Spectrum& spectrum, std::size_t place, std::uint8_t byte) const {
  const auto& rows = rows_[place % kOrder];
  spectrum = spectrum ^ rows[byte & 15] ^ rows[16 + (byte >> 4)];
}

std::optional<Sighting> Analyser::find_zeros(const Spectrum& spectrum) const {
  std::uint8_t others = 0;
  for (const std::uint8_t value : spectrum)
    others = static_cast<std::uint8_t>(others + (value != 0));
  const unsigned count = kOrder - others;
  if (count < kLeastParity || count > kMostParity) return std::nullopt;

  std::array<unsigned, kOrder> zeros{};
  for (unsigned j = 0, found = 0; j < kOrder; ++j) {
    if (spectrum[j] == 0) zeros[found++] = j;
  }
  Roots best{};
  for (unsigned a = 0; a < count; ++a) {
    for (unsigned b = 0; b < count; ++b) {
      const unsigned prim = (zeros[b] + kOrder - zeros[a]) % kOrder;
      if (prim > kOrder / 2 || spectrum[(zeros[a] + kOrder - prim) % kOrder] == 0) continue;
      unsigned run = 2;
      while (spectrum[(zeros[a] + run * prim) % kOrder] == 0) ++run;
      if (run < kLeastParity || run <= best.count || std::gcd(prim, kOrder) != 1) continue;
      best = {prim, 0, run};
      while (prim * best.fcr % kOrder != zeros[a]) ++best.fcr;
    }
  }
  return best.count == 0 ? std::nullopt : std::optional(Sighting{best, 0});
}

// Berlekamp-Massey, until the recurrence has predicted so many values that it is no accident.
std::optional<Sighting> Analyser::find_recurrence(const Spectrum& spectrum, Roots window) const {
  std::array<std::uint8_t, 32> values{};
  Recurrence current{1};
  Recurrence previous{1};
  unsigned length = 0;
  unsigned previous_length = 0;
  unsigned shift = 1;
  std::uint8_t previous_miss = 1;
  for (unsigned i = 0; i < window.count && 2 * length + kLeastParity <= window.count; ++i) {
    std::uint8_t miss = values[i] = spectrum[window.prim * (window.fcr + i) % kOrder];
    for (unsigned m = 1; m <= length; ++m) miss ^= product_[current[m]][values[i - m]];
    if (miss == 0) {
      if (i + 1 >= 2 * length + kLeastParity)
        return follow(spectrum, window.prim, window.fcr + i, current);
      ++shift;
      continue;
    }
    const Recurrence before = current;
    const auto& times = product_[product_[miss][inverse_[previous_miss]]];
    for (unsigned m = 0; m <= previous_length; ++m) current[m + shift] ^= times[previous[m]];
    ++shift;
    if (2 * length > i) continue;
    previous = before;
    previous_length = length;
    previous_miss = miss;
    length = i + 1 - length;
    shift = 1;
  }
  return std::nullopt;
}

std::optional<Sighting> Analyser::follow(const Spectrum& spectrum, unsigned prim, unsigned at,
                                         const Recurrence& recurrence) const {
  auto errors = static_cast<unsigned>(recurrence.size() - 1);
  while (recurrence[errors] == 0) --errors;
  const auto holds = [&](unsigned i) {
    std::uint8_t sum = 0;
    for (unsigned m = 0; m <= errors; ++m)
      sum ^= product_[recurrence[m]][spectrum[prim * (i - m) % kOrder]];
    return sum == 0;
  };
  unsigned first = at + 2 * kOrder;
  unsigned end = first + 1;
  while (end - first <= kMostParity && holds(end)) ++end;
  while (end - first <= kMostParity && holds(first - 1)) --first;
  const Roots roots{prim, (first - errors) % kOrder, end - first + errors};
  if (roots.count > kMostParity) return std::nullopt;
  return Sighting{prim <= kOrder / 2 ? roots : roots.reversed(), errors};
}

}  // namespace reedbed::cli
