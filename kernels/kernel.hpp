// What the engine and the kernels know of each other: plain data and one table of functions.
// Nothing here may have a body, since every instruction set's file includes it.
#pragma once

#include <cstddef>
#include <cstdint>

namespace reedbed::kernel {

inline constexpr std::size_t kMaxLanes = 64;
inline constexpr std::size_t kMaxLength = 256;  // of a word that is decoded in byte lanes
inline constexpr std::size_t kGroup = 8;   // slots in one byte of flags; rows in a matrix block
inline constexpr std::size_t kCoset = 16;  // points that the additive FFT holds in registers

// A GF(2)-linear map on bytes, in the form that Kernel::pack_map gives it.
struct PackedMap;

// GF(2^m) for m <= 8. Sums of constant multiples are taken in the wire's representation. Products
// of two variables are taken in an isomorphic inner field, the one that the lanes are fast in.
struct ByteFieldTables {
  const PackedMap* times;  // [c]: multiplies a wire symbol by c
  const PackedMap* to_inner;
  const PackedMap* from_inner;
  const std::uint8_t* log;  // these three have 256 entries, for the inner field
  const std::uint8_t* exp;
  const std::uint8_t* inverse;
  std::uint32_t size;
};

// Entry (row, column) is at ((row / kGroup) * columns + column) * kGroup + row % kGroup.
// The last block of rows is padded with zeros.
struct Matrix {
  const std::uint8_t* entries;
  std::size_t rows;
  std::size_t columns;
};

// The additive FFT over all of GF(256) in a Cantor basis. Slot s is the point with coordinates s.
struct FftTables {
  const PackedMap* twiddle;          // [s / 2]: multiplies by the point of the even slot s
  const PackedMap* weight;           // [s]: the check multiplier of the column there, or zero
  const std::uint8_t* block_factor;  // [coset * 16 + h]: basis polynomial 16 h on that coset
};

// A generalized Reed-Solomon code as its checks: sum_j w_j c_j Z_j^i = 0 for each i < checks.
// No locator Z_j is 0. One may be infinity: that column enters the last check alone.
// Roots are searched among slots: the FFT's if `fft.twiddle` is set, otherwise the columns.
struct CheckPlan {
  ByteFieldTables field;
  std::size_t length;
  std::size_t checks;
  FftTables fft;
  Matrix check_matrix;  // without the FFT: w_j Z_j^i
  Matrix powers;        // without the FFT: Z_j^i, a row for each column of the word

  std::size_t slots;
  const std::uint8_t* present;     // [s / kGroup]: a bit for each slot that holds a column
  const std::uint8_t* column;      // [s]; this table and the next four have 256 entries
  const std::uint8_t* locator;     // [s]: Z, inner
  const std::uint8_t* unweight;    // [s]: 1 / w, inner
  const std::uint8_t* top_power;   // [s]: Z^(checks - 1), inner; 0 at infinity
  const std::uint8_t* reciprocal;  // [column]: 1 / Z, inner

  bool has_infinity;
  std::uint8_t infinity_slot;
  std::uint8_t infinity_weight;
};

// Symbol j of word w is at (w / interleave) * block_stride + j * interleave + w % interleave.
struct Layout {
  std::size_t length;
  std::size_t interleave;
  std::size_t block_stride;
};

struct DecodeJob {
  Layout layout;
  std::size_t count;
  std::size_t radius;
  std::uint8_t* words;
  const std::uint8_t* erased;  // or null
  std::int32_t* corrected;     // or null; zero on entry
  std::uint8_t* changed;       // or null; zero on entry
};

struct Tally {
  std::uint64_t corrected;
  std::uint64_t failed;
  std::uint64_t symbols;
};

// out = matrix * in, for each word. With `checks`, the matrix is applied to the syndromes of the
// word that has `in` from column `offset` on and zeros elsewhere.
struct ProductJob {
  const PackedMap* times;
  Matrix matrix;
  const CheckPlan* checks;
  std::size_t offset;
  std::size_t count;
  Layout in_layout;
  Layout out_layout;
  const std::uint8_t* in;
  std::uint8_t* out;
};

// Every `scratch` is aligned to kMaxLanes bytes and holds at least scratch_bytes.
struct Kernel {
  std::size_t lanes;
  std::size_t scratch_bytes;
  std::size_t map_bytes;
  // images[i] is where the map sends bit i.
  void (*pack_map)(const std::uint8_t* images, PackedMap* map);
  // Defines the inner field of 256 elements. If null, any representation will do.
  std::uint8_t (*inner_product)(std::uint8_t a, std::uint8_t b);

  Tally (*decode)(const CheckPlan& plan, const DecodeJob& job, void* scratch);
  void (*product)(const ProductJob& job, void* scratch);
  std::uint8_t (*largest_byte)(const std::uint8_t* bytes, std::size_t count);
};

extern const Kernel kScalar;
extern const Kernel kSsse3;
extern const Kernel kAvx2;
extern const Kernel kAvx2Gfni;
extern const Kernel kAvx512;
extern const Kernel kAvx512Gfni;
extern const Kernel kNeon;

}  // namespace reedbed::kernel
