// One lane, for any CPU.
#include "generic/make_kernel.hpp"

namespace reedbed::kernel {
namespace {

struct Flag {
  bool set;
  Flag operator&(Flag other) const { return {set && other.set}; }
  Flag operator|(Flag other) const { return {set || other.set}; }
  Flag operator~() const { return {!set}; }
};

// Unlike std::uint8_t, it does not turn into an int when used.
struct Byte {
  std::uint8_t value;
  static Byte of(std::size_t v) { return {static_cast<std::uint8_t>(v)}; }
  Byte operator^(Byte other) const { return of(value ^ other.value); }
  Byte operator&(Byte other) const { return of(value & other.value); }
  Byte operator|(Byte other) const { return of(value | other.value); }
  Byte operator+(Byte other) const { return of(value + other.value); }
  Byte operator-(Byte other) const { return of(value - other.value); }
  Flag operator==(Byte other) const { return {value == other.value}; }
};

struct Lanes : NibbleMaps<Lanes> {
  using Bytes = Byte;
  using Mask = Flag;
  using Arithmetic = TableArithmetic<Lanes>;
  static constexpr std::size_t width = 1;

  static Byte splat(std::size_t v) { return Byte::of(v); }
  static Byte load(const std::uint8_t* from) { return {*from}; }
  static void store(std::uint8_t* to, Byte v) { *to = v.value; }
  static Byte min(Byte a, Byte b) { return a.value < b.value ? a : b; }
  static Byte max(Byte a, Byte b) { return a.value < b.value ? b : a; }
  static Byte saturating_sub(Byte a, Byte b) { return a - min(a, b); }
  static Byte keep(Flag mask, Byte v) { return v & Byte::of(mask.set ? 0xff : 0); }
  static Byte select(Flag mask, Byte yes, Byte no) { return no ^ keep(mask, yes ^ no); }
  static std::uint64_t bits(Flag mask) { return mask.set; }
  static Byte high_nibbles(Byte v) { return Byte::of(v.value >> 4); }
  static Byte lookup16(const std::uint8_t* table, Byte index) { return {table[index.value]}; }
  static Byte lookup256(const std::uint8_t* table, Byte index) { return {table[index.value]}; }
};

}  // namespace

constinit const Kernel kScalar = KernelOf<Lanes>::make();

}  // namespace reedbed::kernel
