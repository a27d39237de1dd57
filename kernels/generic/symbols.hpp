// How a lane holds one symbol of a binary field. Decoding is written over such a type S, whose
// Element is one symbol of every lane. A position in the word is held like a symbol.
#pragma once

#include "generic/lanes.hpp"

namespace reedbed::kernel {

template <class S>
using Element = typename S::Element;

// Up to 8 bits: one vector.
template <class L>
struct ByteSymbols {
  using Lanes = L;
  using Symbols = ByteSymbols;
  using Symbol = std::uint8_t;
  using Element = Bytes<L>;
  using Map = typename L::Map;
  static constexpr std::size_t max_length = 256;

  REEDBED_INLINE static Element splat(std::size_t v) { return L::splat(v); }
  REEDBED_INLINE static Mask<L> zeros(Element v) { return is_zero<L>(v); }
  REEDBED_INLINE static Element keep(Mask<L> mask, Element v) { return L::keep(mask, v); }
  REEDBED_INLINE static Element select(Mask<L> mask, Element yes, Element no) {
    return L::select(mask, yes, no);
  }
  REEDBED_INLINE static Element apply(const Map& map, Element v) { return L::apply(map, v); }
  REEDBED_INLINE static Element look_up(const void* table, std::size_t entries, Element index) {
    return lookup<L>(static_cast<const Symbol*>(table), entries, index);
  }
  // 8 group + bit
  REEDBED_INLINE static Element position(Bytes<L> group, Bytes<L> bit) {
    REEDBED_UNROLL for (int i = 0; i < 3; ++i) group = group + group;
    return group | bit;
  }
  // The symbol of the lane that starts at this byte of an Element.
  REEDBED_INLINE static Symbol read(const std::uint8_t* lane) { return *lane; }

  // Between the wire's representation and the one that Arithmetic works in.
  REEDBED_INLINE static Element to_inner(const FieldTables& field, Element v) {
    return L::apply(*maps<L>(field.to_inner), v);
  }
  REEDBED_INLINE static Element from_inner(const FieldTables& field, Element v) {
    return L::apply(*maps<L>(field.from_inner), v);
  }
};

// 9 to 16 bits: a plane of low bytes and a plane of high bytes.
template <class L>
struct PlaneSymbols {
  using Lanes = L;
  using Symbols = PlaneSymbols;
  using Symbol = std::uint16_t;
  struct Element {
    Bytes<L> low;
    Bytes<L> high;
    REEDBED_INLINE Element operator^(const Element& v) const {
      return {low ^ v.low, high ^ v.high};
    }
    REEDBED_INLINE Element operator|(const Element& v) const {
      return {low | v.low, high | v.high};
    }
  };
  struct Map {
    typename L::Map part[2][2];
  };
  static constexpr std::size_t max_length = kMaxSlots;

  REEDBED_INLINE static Element splat(std::size_t v) { return {L::splat(v), L::splat(v >> 8)}; }
  REEDBED_INLINE static Mask<L> zeros(const Element& v) { return is_zero<L>(v.low | v.high); }
  REEDBED_INLINE static Element keep(Mask<L> mask, const Element& v) {
    return {L::keep(mask, v.low), L::keep(mask, v.high)};
  }
  REEDBED_INLINE static Element select(Mask<L> mask, const Element& yes, const Element& no) {
    return {L::select(mask, yes.low, no.low), L::select(mask, yes.high, no.high)};
  }
  REEDBED_INLINE static Element apply(const Map& map, const Element& v) {
    return {L::apply(map.part[0][0], v.low) ^ L::apply(map.part[0][1], v.high),
            L::apply(map.part[1][0], v.low) ^ L::apply(map.part[1][1], v.high)};
  }
  static Element look_up(const void* table, std::size_t, Element index) {
    auto* lanes = reinterpret_cast<std::uint8_t*>(&index);
    for (std::size_t lane = 0; lane < L::width; ++lane) {
      const Symbol entry = static_cast<const Symbol*>(table)[read(lanes + lane)];
      lanes[lane] = static_cast<std::uint8_t>(entry);
      lanes[lane + L::width] = static_cast<std::uint8_t>(entry >> 8);
    }
    return index;
  }
  REEDBED_INLINE static Element position(Bytes<L> group, Bytes<L> bit) {
    static constexpr std::uint8_t kHalf[16] = {0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7};
    return {ByteSymbols<L>::position(group, bit), L::lookup16(kHalf, L::high_nibbles(group))};
  }
  REEDBED_INLINE static Symbol read(const std::uint8_t* lane) {
    return static_cast<Symbol>(lane[0] | lane[L::width] << 8);
  }

  REEDBED_INLINE static Element to_inner(const FieldTables&, const Element& v) { return v; }
  REEDBED_INLINE static Element from_inner(const FieldTables&, const Element& v) { return v; }
};

template <class S>
REEDBED_INLINE const typename S::Symbol* symbols(const void* table) {
  return static_cast<const typename S::Symbol*>(table);
}

template <class S>
REEDBED_INLINE void clear(Element<S>* to, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) to[i] = S::splat(0);
}

// The lanes in which all of these are zero.
template <class S>
REEDBED_INLINE auto all_zero(const Element<S>* values, std::size_t count) {
  Element<S> all = S::splat(0);
  for (std::size_t i = 0; i < count; ++i) all = all | values[i];
  return S::zeros(all);
}

}  // namespace reedbed::kernel
