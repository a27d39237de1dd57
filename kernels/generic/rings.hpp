// One vector of field elements as they lie in a row, for each kind of field. A ring R provides:
//   Vector add(a, b), subtract(a, b), multiply(a, b)
//   Constant constant(c);  Sum scale(Constant, a);  Sum merge(Sum, Sum);  Vector finish(Sum)
// A Sum is a partial result in whatever form is cheapest to add to. Sum{} is zero.
#pragma once

#include "generic/plane_arithmetic.hpp"
#include "generic/words.hpp"

namespace reedbed::kernel {

template <class L, class V>
struct XorRing {
  using Vector = V;
  REEDBED_INLINE static V add(const V& a, const V& b) { return a ^ b; }
  REEDBED_INLINE static V subtract(const V& a, const V& b) { return a ^ b; }
  template <class Sum>
  REEDBED_INLINE static Sum merge(const Sum& a, const Sum& b) {
    return a ^ b;
  }
};

template <class L, class A>
class ByteRing : public XorRing<L, Bytes<L>> {
 public:
  using Lanes = L;
  using Symbol = std::uint8_t;
  using Constant = typename L::Map;
  using Sum = Bytes<L>;

  explicit ByteRing(const FieldTables& field) : field_(field) {}

  REEDBED_INLINE Bytes<L> multiply(Bytes<L> a, Bytes<L> b) const {
    const A arithmetic(field_);
    return A::from_inner(field_, arithmetic.times(arithmetic.factor(A::to_inner(field_, a)),
                                                  A::to_inner(field_, b)));
  }
  REEDBED_INLINE Constant constant(std::uint32_t c) const { return maps<L>(field_.times)[c]; }
  REEDBED_INLINE static Sum scale(const Constant& c, Bytes<L> a) { return L::apply(c, a); }
  REEDBED_INLINE static Bytes<L> finish(Sum sum) { return sum; }

 private:
  const FieldTables& field_;
};

// A Vector is two vectors of bytes as they lie in memory. A Sum is the same symbols as planes.
template <class L>
class PlaneRing : public XorRing<L, Element<PlaneSymbols<L>>> {
  using S = PlaneSymbols<L>;

 public:
  using Lanes = L;
  using Symbol = std::uint16_t;
  using Constant = typename S::Map;
  using Sum = Element<S>;

  explicit PlaneRing(const FieldTables& field) : times_(maps<S>(field.times)), product_(field) {}

  REEDBED_INLINE Element<S> multiply(const Element<S>& a, const Element<S>& b) const {
    return finish(product_.times(product_.factor(split(a)), split(b)));
  }
  REEDBED_INLINE Constant constant(std::uint32_t c) const {
    Constant sum;
    REEDBED_UNROLL for (int i = 0; i < 4; ++i) {
      sum.part[i / 2][i % 2] =
          times_[c & 255].part[i / 2][i % 2] ^ times_[256 + (c >> 8)].part[i / 2][i % 2];
    }
    return sum;
  }
  REEDBED_INLINE static Sum scale(const Constant& c, const Element<S>& a) {
    return S::apply(c, split(a));
  }
  REEDBED_INLINE static Element<S> finish(const Sum& sum) {
    return {L::zip_low(sum.low, sum.high), L::zip_high(sum.low, sum.high)};
  }

 private:
  REEDBED_INLINE static Sum split(const Element<S>& a) {
    return {L::even_bytes(a.low, a.high), L::odd_bytes(a.low, a.high)};
  }

  const Constant* times_;
  typename L::PlaneProduct product_;
};

// Two 32-bit symbols to each of the Longs. Sums stay unreduced until Barrett's method finishes
// them.
template <class L>
class CarrylessRing : public XorRing<L, typename L::Longs> {
  using Longs = typename L::Longs;

 public:
  using Lanes = L;
  using Symbol = std::uint32_t;
  using Constant = Longs;
  struct Sum {
    Longs even;
    Longs odd;
    REEDBED_INLINE Sum operator^(const Sum& other) const {
      return {even ^ other.even, odd ^ other.odd};
    }
  };

  explicit CarrylessRing(const FieldTables& field)
      : modulus_(Longs{} + field.modulus),
        barrett_(Longs{} + field.barrett),
        degree_(field.degree) {}

  REEDBED_INLINE Longs multiply(Longs a, Longs b) const {
    return finish({L::carryless(a & kLow, b & kLow), L::carryless(a >> 32, b >> 32)});
  }
  REEDBED_INLINE static Constant constant(std::uint32_t c) { return Longs{} + c; }
  REEDBED_INLINE static Sum scale(Constant c, Longs a) {
    return {L::carryless(c, a & kLow), L::carryless(c, a >> 32)};
  }
  REEDBED_INLINE Longs finish(const Sum& sum) const {
    return reduce(sum.even) | reduce(sum.odd) << 32;
  }

 private:
  static constexpr std::uint64_t kLow = 0xffffffff;

  REEDBED_INLINE Longs reduce(Longs product) const {
    return product ^ L::carryless(L::carryless(product >> degree_, barrett_) >> degree_, modulus_);
  }

  Longs modulus_;
  Longs barrett_;
  std::uint32_t degree_;
};

// An odd prime that fits T, by Montgomery's reduction with R = 2^(bits of T). Rows hold plain
// residues: it is the Constant that carries the factor R.
template <class L, class T>
class PrimeRing {
 public:
  using Lanes = L;
  using Symbol = T;
  using Vector = Words<T, sizeof(typename L::Longs)>;
  using Sum = Vector;
  struct Constant {
    Vector value;
    Vector over_modulus;  // modulo R
  };

  explicit PrimeRing(const FieldTables& field)
      : p_(static_cast<T>(field.modulus)),
        inverse_(static_cast<T>(field.modulus_inverse)),
        r_squared_(static_cast<T>(field.r_squared)) {}

  REEDBED_INLINE Vector subtract(Vector a, Vector b) const { return a - b + (Vector(a < b) & p_); }
  REEDBED_INLINE Vector add(Vector a, Vector b) const { return subtract(a, p_ - b); }
  REEDBED_INLINE Vector multiply(Vector a, Vector b) const {
    const Vector lifted = scale(prepare(r_squared_), a);
    return scale({lifted, lifted * inverse_}, b);
  }
  REEDBED_INLINE Constant constant(std::uint32_t c) const {
    const std::uint64_t product = std::uint64_t{c} * r_squared_;
    const auto high = static_cast<T>(product >> kBits);
    const auto excess =
        static_cast<T>(std::uint64_t{static_cast<T>(product * inverse_)} * p_ >> kBits);
    return prepare(static_cast<T>(high - excess + (high < excess ? p_ : 0)));
  }
  // c a / R. The low halves of the two products are equal, so only the high halves are taken.
  REEDBED_INLINE Sum scale(const Constant& c, Vector a) const {
    return subtract(high_product(a, c.value), high_product(a * c.over_modulus, Vector{} + p_));
  }
  REEDBED_INLINE Sum merge(Sum a, Sum b) const { return add(a, b); }
  REEDBED_INLINE static Vector finish(Sum sum) { return sum; }

 private:
  static constexpr int kBits = 8 * sizeof(T);

  REEDBED_INLINE Constant prepare(T value) const {
    return {Vector{} + value, Vector{} + static_cast<T>(std::uint64_t{value} * inverse_)};
  }

  REEDBED_INLINE static Vector high_product(Vector a, Vector b) {
    if constexpr (kBits == 16) {
      return L::high_product(a, b);
    } else {
      using Longs = typename L::Longs;
      const Longs even = L::long_product(Longs(a), Longs(b));
      const Longs odd = L::long_product(Longs(a) >> 32, Longs(b) >> 32);
      return Vector(even >> 32 | (odd & 0xffffffff00000000));
    }
  }

  T p_;
  T inverse_;
  T r_squared_;
};

}  // namespace reedbed::kernel
