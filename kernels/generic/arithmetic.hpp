// Products of two variables of up to 8 bits. An Arithmetic prepares one operand as a Factor, so
// that a row of products pays for that once:
//   Factor factor(v);  Factor reciprocal(v);  Element times(Factor, v);
// The reciprocal of 0 is some element, never a fault.
#pragma once

#include "generic/symbols.hpp"

namespace reedbed::kernel {

// Any field of up to 256 elements, by its log and antilog tables.
template <class L>
class TableArithmetic : public ByteSymbols<L> {
 public:
  struct Factor {
    Bytes<L> minus_log;
    Mask<L> nonzero;
  };

  explicit TableArithmetic(const FieldTables& field)
      : log_(field.byte_log), exp_(field.byte_exp), size_(field.size) {}

  REEDBED_INLINE Factor factor(Bytes<L> v) const { return {order() - log(v), ~is_zero<L>(v)}; }
  REEDBED_INLINE Factor reciprocal(Bytes<L> v) const { return {log(v), ~is_zero<L>(v)}; }

  REEDBED_INLINE Bytes<L> times(const Factor& a, Bytes<L> v) const {
    const Bytes<L> own = log(v);
    const Bytes<L> sum = own - a.minus_log + L::keep(~at_most<L>(a.minus_log, own), order());
    return L::keep(a.nonzero & ~is_zero<L>(v), lookup<L>(exp_, size_, sum));
  }

 private:
  REEDBED_INLINE Bytes<L> order() const { return L::splat(size_ - 1); }
  REEDBED_INLINE Bytes<L> log(Bytes<L> v) const { return lookup<L>(log_, size_, v); }

  const std::uint8_t* log_;
  const std::uint8_t* exp_;
  std::size_t size_;
};

// GF(256) as GF(16)[y] / (y^2 + y + 8), the coefficient of y in the high nibble. A product is
// Karatsuba's three products in GF(16), whose log and antilog tables fit one shuffle each.
template <class L>
class TowerArithmetic : public ByteSymbols<L> {
 public:
  struct Factor {
    Bytes<L> high;
    Bytes<L> low;
    Bytes<L> sum;
  };

  explicit TowerArithmetic(const FieldTables&) {}

  REEDBED_INLINE static Factor factor(Bytes<L> v) {
    const Bytes<L> high = L::high_nibbles(v);
    const Bytes<L> low = low_nibbles<L>(v);
    return {L::lookup16(kTables.log, high), L::lookup16(kTables.log, low),
            L::lookup16(kTables.log, high ^ low)};
  }

  // The conjugate h y + (h + l), over the norm 8 h^2 + l (h + l).
  REEDBED_INLINE static Factor reciprocal(Bytes<L> v) {
    const Factor a = factor(v);
    const Bytes<L> norm = L::lookup16(kTables.square_8, L::high_nibbles(v)) ^
                          L::lookup16(kTables.exp, add_logs(a.low, a.sum));
    const Bytes<L> scale = L::lookup16(kTables.minus_log, norm);
    return {add_logs(a.high, scale), add_logs(a.sum, scale), add_logs(a.low, scale)};
  }

  REEDBED_INLINE static Bytes<L> times(const Factor& a, Bytes<L> v) {
    const Factor b = factor(v);
    return L::lookup16(kTables.exp_8, add_logs(a.high, b.high)) ^
           L::lookup16(kTables.exp_both, add_logs(a.low, b.low)) ^
           L::lookup16(kTables.exp_high, add_logs(a.sum, b.sum));
  }

 private:
  // The log of 0 keeps its top bit through add_logs, and a shuffle turns that into 0.
  static constexpr std::uint8_t kLogZero = 0xff;

  struct Tables {
    std::uint8_t log[16], minus_log[16], square_8[16];
    std::uint8_t exp[16], exp_8[16], exp_high[16], exp_both[16];
  };

  static constexpr Tables kTables = [] {
    Tables t{};
    t.log[0] = t.minus_log[0] = kLogZero;
    for (std::uint8_t i = 0, x = 1; i < 15; ++i) {
      t.exp[i] = x;
      x = static_cast<std::uint8_t>(x << 1 ^ (x & 8 ? 0x13 : 0));
    }
    for (std::uint8_t i = 0; i < 15; ++i) {
      const std::uint8_t x = t.exp[i];
      t.log[x] = i;
      t.minus_log[x] = static_cast<std::uint8_t>((15 - i) % 15);
      t.square_8[x] = t.exp[(2 * i + 3) % 15];
      t.exp_8[i] = t.exp[(i + 3) % 15];
      t.exp_high[i] = static_cast<std::uint8_t>(x << 4);
      t.exp_both[i] = static_cast<std::uint8_t>(x << 4 | x);
    }
    return t;
  }();

  REEDBED_INLINE static Bytes<L> add_logs(Bytes<L> a, Bytes<L> b) {
    const Bytes<L> sum = L::saturating_add(a, b);
    return L::min(sum, sum - L::splat(15));
  }
};

// GF(256) modulo 0x11b, on lanes that multiply in it: L::multiply and L::invert.
template <class L>
class NativeArithmetic : public ByteSymbols<L> {
 public:
  using Factor = Bytes<L>;

  explicit NativeArithmetic(const FieldTables& field) : inverse_(field.byte_inverse) {}

  REEDBED_INLINE static Factor factor(Bytes<L> v) { return v; }
  REEDBED_INLINE static Bytes<L> times(Factor a, Bytes<L> v) { return L::multiply(a, v); }
  REEDBED_INLINE Factor reciprocal(Bytes<L> v) const {
    if constexpr (requires { L::invert(v); }) {
      return L::invert(v);
    } else {
      return lookup<L>(inverse_, 256, v);
    }
  }

 private:
  const std::uint8_t* inverse_;
};

}  // namespace reedbed::kernel
