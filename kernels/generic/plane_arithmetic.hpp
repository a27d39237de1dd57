// Products of two variables of 9 to 16 bits, with the interface of arithmetic.hpp.
#pragma once

#include "generic/symbols.hpp"

namespace reedbed::kernel {

// Shift and add, for lanes that have no product of their own.
template <class L>
class SerialProduct {
  using S = PlaneSymbols<L>;

 public:
  struct Factor {
    Element<S> shifted[16];  // times each power of x
  };

  explicit SerialProduct(const FieldTables& field)
      : degree_(field.degree), modulus_(field.modulus) {}

  REEDBED_INLINE Factor factor(Element<S> v) const {
    Factor a;
    for (std::size_t bit = 0; bit < degree_; ++bit) {
      a.shifted[bit] = v;
      const Element<S> doubled{v.low + v.low,
                               (v.high + v.high) | L::keep(has(v.low, 7), L::splat(1))};
      v = doubled ^ S::keep(has(v.high, degree_ - 9), S::splat(modulus_));
    }
    return a;
  }

  REEDBED_INLINE Element<S> times(const Factor& a, const Element<S>& v) const {
    Element<S> sum = S::splat(0);
    REEDBED_UNROLL for (std::size_t bit = 0; bit < 8; ++bit) {
      sum = sum ^ S::keep(has(v.low, bit), a.shifted[bit]);
    }
    Bytes<L> mask = L::splat(1);
    for (std::size_t bit = 8; bit < degree_; ++bit, mask = mask + mask) {
      sum = sum ^ S::keep((v.high & mask) == mask, a.shifted[bit]);
    }
    return sum;
  }

 private:
  REEDBED_INLINE static Mask<L> has(Bytes<L> v, std::size_t bit) {
    const Bytes<L> mask = L::splat(std::size_t{1} << bit);
    return (v & mask) == mask;
  }

  std::size_t degree_;
  std::size_t modulus_;
};

// From the kResidues bytes that determine an unreduced product, to the field.
template <class L>
REEDBED_INLINE Element<PlaneSymbols<L>> reduce_product(const typename L::Map* reduce,
                                                       const Bytes<L> (&bytes)[kResidues]) {
  auto sum = PlaneSymbols<L>::splat(0);
  REEDBED_UNROLL for (std::size_t i = 0; i < kResidues; ++i) {
    sum.low = sum.low ^ L::apply(reduce[i], bytes[i]);
    sum.high = sum.high ^ L::apply(reduce[kResidues + i], bytes[i]);
  }
  return sum;
}

// By the Chinese remainder theorem, from four products in GF(256): for GFNI.
template <class L>
class ResidueProduct {
  using S = PlaneSymbols<L>;

 public:
  static constexpr bool multiplies_residues = true;
  struct Factor {
    Bytes<L> residue[kResidues];
  };

  explicit ResidueProduct(const FieldTables& field)
      : spread_(maps<L>(field.to_inner)), reduce_(maps<L>(field.from_inner)) {}

  REEDBED_INLINE Factor factor(const Element<S>& v) const {
    Factor a;
    REEDBED_UNROLL for (std::size_t i = 0; i < kResidues; ++i) {
      a.residue[i] = L::apply(spread_[2 * i], v.low) ^ L::apply(spread_[2 * i + 1], v.high);
    }
    return a;
  }

  REEDBED_INLINE Element<S> times(const Factor& a, const Element<S>& v) const {
    Factor b = factor(v);
    REEDBED_UNROLL for (std::size_t i = 0; i < kResidues; ++i) {
      b.residue[i] = L::multiply(a.residue[i], b.residue[i]);
    }
    return reduce_product<L>(reduce_, b.residue);
  }

 private:
  const typename L::Map* spread_;
  const typename L::Map* reduce_;
};

// From the carry-less products of bytes, L::long_multiply: for PMULL.
template <class L>
class CarrylessProduct {
  using S = PlaneSymbols<L>;

 public:
  using Factor = Element<S>;

  explicit CarrylessProduct(const FieldTables& field) : reduce_(maps<L>(field.from_inner)) {}

  REEDBED_INLINE static Factor factor(const Element<S>& v) { return v; }

  REEDBED_INLINE Element<S> times(const Factor& a, const Element<S>& v) const {
    const auto low = L::long_multiply(a.low, v.low);
    const auto high = L::long_multiply(a.high, v.high);
    const auto middle = L::long_multiply(a.low ^ a.high, v.low ^ v.high) ^ low ^ high;
    return reduce_product<L>(reduce_,
                             {low.low, low.high ^ middle.low, high.low ^ middle.high, high.high});
  }

 private:
  const typename L::Map* reduce_;
};

// L::PlaneProduct, with reciprocals from a table.
template <class L>
class PlaneArithmetic : public PlaneSymbols<L>, public L::PlaneProduct {
 public:
  explicit PlaneArithmetic(const FieldTables& field)
      : L::PlaneProduct(field), inverse_(field.inverse) {}

  REEDBED_INLINE auto reciprocal(const Element<PlaneSymbols<L>>& v) const {
    return this->factor(this->look_up(inverse_, 0, v));
  }

 private:
  const std::uint16_t* inverse_;
};

}  // namespace reedbed::kernel
