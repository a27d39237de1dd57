#pragma once

#include <cstddef>
#include <cstdint>

namespace reedbed::kernel {

// A GF(2)-linear map on bytes, in the form that Kernel::pack_map gives it. A map from i bytes to
// o bytes is o * i of these in a row: those to the lowest output byte first.
struct PackedMap;

// The carry-less product of two 16-bit symbols is known from this many bytes.
inline constexpr std::size_t kResidues = 4;

// A finite field. Each kind fills in only what it uses.
struct FieldTables {
  std::uint64_t size;
  std::uint64_t modulus;  // the binary polynomial, or the prime
  std::uint32_t degree;

  // Binary, m <= 8: times[c] multiplies by c. Products of two variables are taken in an isomorphic
  // inner field, the one that the lanes are fast in, and these tables are the inner field's.
  //
  // Binary, m <= 16: multiplying by c is times[c & 255] + times[256 + (c >> 8)]. to_inner takes a
  // symbol to its values at kResidues points of the inner field. from_inner takes a product back to
  // a symbol: from those values if Kernel::multiplies_residues, or else from its plain bytes.
  const PackedMap* times;
  const PackedMap* to_inner;
  const PackedMap* from_inner;
  const std::uint8_t* byte_log;  // 256 entries each
  const std::uint8_t* byte_exp;
  const std::uint8_t* byte_inverse;

  // Any field of up to 2^16 elements. `exp` and `successor` run through two periods.
  const std::uint16_t* log;
  const std::uint16_t* exp;
  const std::uint16_t* inverse;
  const std::uint16_t* successor;  // odd prime powers: [i] is exp[i] + 1

  std::uint64_t barrett;  // binary, m > 16: x^(2m) / modulus

  // Primes, with R = 2^16 below that and 2^32 above.
  std::uint32_t modulus_inverse;  // modulo R
  std::uint32_t r_squared;        // modulo the prime
};

}  // namespace reedbed::kernel
