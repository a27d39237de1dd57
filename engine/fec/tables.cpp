// The tables of fec.h, made by the compiler: the loader copies a table into a program that names it
// before any initialiser runs. A function cannot return a C array, so they are std::arrays of the
// same layout, and fec.h is not included.
#include <reedbed/export.h>

#include <array>
#include <cstddef>

namespace {

using Byte = unsigned char;
using Table = std::array<Byte, 256>;

constexpr Table powers() {
  Table table{};
  for (unsigned i = 0, power = 1; i < 255; ++i, power = power << 1 ^ (power >> 7) * 0x187)
    table[i] = static_cast<Byte>(power);
  return table;
}

constexpr Table inverse(const Table& permutation) {
  Table table{};
  for (std::size_t i = 0; i < table.size(); ++i) table[permutation[i]] = static_cast<Byte>(i);
  return table;
}

constexpr Table kPowers = powers();
constexpr Table kLogs = inverse(kPowers);

constexpr Byte times_power(Byte a, unsigned exponent) {
  return a == 0 ? 0 : kPowers[(kLogs[a] + exponent) % 255];
}

// Berlekamp's basis is dual to the powers of alpha^117: bit 7 - i of z is Tr(z alpha^(117 i)).
constexpr Table to_dual() {
  Table table{};
  for (unsigned log = 0; log < 255; ++log) {
    for (unsigned i = 0; i < 8; ++i) {
      unsigned trace = 0;
      for (unsigned j = 0; j < 8; ++j) trace ^= kPowers[((log + 117 * i) << j) % 255];
      table[kPowers[log]] |= static_cast<Byte>(trace << (7 - i));
    }
  }
  return table;
}

constexpr std::array<Byte, 33> generator_logs() {
  std::array<Byte, 33> terms{1};
  for (unsigned i = 0; i < 32; ++i) {
    Byte lower = 0;
    for (Byte& term : terms) {
      const Byte old = term;
      term = lower ^ times_power(old, 11 * (112 + i));
      lower = old;
    }
  }
  for (Byte& term : terms) term = kLogs[term];
  return terms;
}

}  // namespace

extern "C" {
REEDBED_API constinit Table Taltab = to_dual();
REEDBED_API constinit Table Tal1tab = inverse(to_dual());
REEDBED_API constinit Table CCSDS_alpha_to = kPowers;
REEDBED_API constinit Table CCSDS_index_of = kLogs;
REEDBED_API constinit std::array<Byte, 33> CCSDS_poly = generator_logs();
}
