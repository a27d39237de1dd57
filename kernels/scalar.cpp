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

template <class L>
class LogProduct {
  using S = PlaneSymbols<L>;

 public:
  using Factor = Element<S>;
  explicit LogProduct(const FieldTables& field) : log_(field.log), exp_(field.exp) {}
  static Factor factor(const Element<S>& v) { return v; }
  [[nodiscard]] Element<S> times(const Factor& a, const Element<S>& v) const {
    const std::size_t x = a.low.value | a.high.value << 8;
    const std::size_t y = v.low.value | v.high.value << 8;
    return S::splat(x && y ? exp_[log_[x] + log_[y]] : 0);
  }

 private:
  const std::uint16_t* log_;
  const std::uint16_t* exp_;
};

struct Lanes : NibbleMaps<Lanes> {
  using Bytes = Byte;
  using Mask = Flag;
  using Arithmetic = TableArithmetic<Lanes>;
  using PlaneProduct = LogProduct<Lanes>;
  static constexpr std::size_t width = 1;

  static Byte splat(std::size_t v) { return Byte::of(v); }
  static Byte load(const std::uint8_t* from) { return {*from}; }
  static void store(std::uint8_t* to, Byte v) { *to = v.value; }
  static Byte min(Byte a, Byte b) { return a.value < b.value ? a : b; }
  static Byte saturating_sub(Byte a, Byte b) { return a - min(a, b); }
  static Byte keep(Flag mask, Byte v) { return v & Byte::of(mask.set ? 0xff : 0); }
  static Byte select(Flag mask, Byte yes, Byte no) { return no ^ keep(mask, yes ^ no); }
  static std::uint64_t bits(Flag mask) { return mask.set; }
  static Byte high_nibbles(Byte v) { return Byte::of(v.value >> 4); }
  static Byte lookup16(const std::uint8_t* table, Byte index) { return {table[index.value]}; }
  static Byte lookup256(const std::uint8_t* table, Byte index) { return {table[index.value]}; }
  static Byte even_bytes(Byte a, Byte) { return a; }
  static Byte odd_bytes(Byte, Byte b) { return b; }
  static Byte zip_low(Byte a, Byte) { return a; }
  static Byte zip_high(Byte, Byte b) { return b; }

  using Shorts = Words<std::uint16_t, 8>;
  using Longs = Words<std::uint64_t, 8>;
  static Shorts high_product(Shorts a, Shorts b) {
    using Ints = Words<std::uint32_t, 16>;
    return __builtin_convertvector(
        __builtin_convertvector(a, Ints) * __builtin_convertvector(b, Ints) >> 16, Shorts);
  }
  static Longs long_product(Longs a, Longs b) { return (a & 0xffffffff) * (b & 0xffffffff); }
  // With only every fourth bit set, an integer product's carries stay in the gaps.
  static Longs carryless(Longs a, Longs b) {
    constexpr std::uint64_t kFourth = 0x1111111111111111;
    std::uint64_t product = 0;
    REEDBED_UNROLL for (int place = 0; place < 4; ++place) {
      std::uint64_t sum = 0;
      REEDBED_UNROLL for (int i = 0; i < 4; ++i) {
        sum ^= (a[0] & kFourth << i) * (b[0] & kFourth << ((place - i) & 3));
      }
      product |= sum & kFourth << place;
    }
    return Longs{product};
  }
};

// Odd prime powers, by logs. A sum is a (1 + b / a).
class PrimePowerRing {
 public:
  using Lanes = kernel::Lanes;
  using Symbol = std::uint16_t;
  using Vector = Symbol;
  using Constant = Symbol;
  using Sum = Symbol;

  explicit PrimePowerRing(const FieldTables& field) : field_(field) {}

  [[nodiscard]] Symbol add(Symbol a, Symbol b) const {
    if (a == 0 || b == 0) return a | b;
    const std::size_t ratio = field_.log[b] + (field_.size - 1) - field_.log[a];
    return multiply(a, field_.successor[ratio]);
  }
  [[nodiscard]] Symbol subtract(Symbol a, Symbol b) const {
    return add(a, b == 0 ? 0 : field_.exp[field_.log[b] + field_.size / 2]);
  }
  [[nodiscard]] Symbol multiply(Symbol a, Symbol b) const {
    return a == 0 || b == 0 ? 0 : field_.exp[field_.log[a] + field_.log[b]];
  }
  static Constant constant(std::uint32_t c) { return static_cast<Symbol>(c); }
  [[nodiscard]] Sum scale(Constant c, Symbol a) const { return multiply(c, a); }
  [[nodiscard]] Sum merge(Sum a, Sum b) const { return add(a, b); }
  static Symbol finish(Sum sum) { return sum; }

 private:
  const FieldTables& field_;
};

}  // namespace

constinit const Kernel kScalar = KernelOf<Lanes>::make();
constinit const RowOps kPrimePowerRows = Rows<PrimePowerRing>::make();

}  // namespace reedbed::kernel
