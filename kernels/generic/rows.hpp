// RowOps over any ring of rings.hpp. Nothing here touches a byte outside the rows.
#pragma once

#include <type_traits>

#include "generic/lanes.hpp"

namespace reedbed::kernel {

template <class R>
class Rows {
  using L = typename R::Lanes;
  using Vector = typename R::Vector;
  using Symbol = typename R::Symbol;
  using In = RowOps::In;
  using Out = RowOps::Out;
  static constexpr std::size_t kStep = sizeof(Vector);

 public:
  static constexpr RowOps make() {
    return {add, subtract, add_scaled, add_product, add_combination, product};
  }

  static void add(const FieldTables& field, Out out, In a, In b, std::size_t size) {
    const R ring(field);
    fill(out, size, [&](auto load) REEDBED_INLINE_LAMBDA { return ring.add(load(a), load(b)); });
  }

  static void subtract(const FieldTables& field, Out out, In a, In b, std::size_t size) {
    const R ring(field);
    fill(out, size,
         [&](auto load) REEDBED_INLINE_LAMBDA { return ring.subtract(load(a), load(b)); });
  }

  static void add_scaled(const FieldTables& field, Out out, In base, std::uint32_t c, In a,
                         std::size_t size) {
    const R ring(field);
    const auto constant = ring.constant(c);
    fill(out, size, [&](auto load) REEDBED_INLINE_LAMBDA {
      const Vector term = ring.finish(ring.scale(constant, load(a)));
      return base ? ring.add(load(base), term) : term;
    });
  }

  static void add_product(const FieldTables& field, Out out, In base, In a, In b,
                          std::size_t size) {
    const R ring(field);
    fill(out, size, [&](auto load) REEDBED_INLINE_LAMBDA {
      const Vector term = ring.multiply(load(a), load(b));
      return base ? ring.add(load(base), term) : term;
    });
  }

  static void add_combination(const FieldTables& field, Out out, In base, In scales,
                              std::size_t count, In rows, std::ptrdiff_t stride, std::size_t size) {
    const R ring(field);
    // Several vectors share the work of preparing each constant.
    const auto pass = [&]<std::size_t Count>(std::size_t at, std::size_t last_bytes,
                                             auto load_last) REEDBED_INLINE_LAMBDA {
      const auto load = [&](In from, std::size_t i) REEDBED_INLINE_LAMBDA {
        from += at + i * kStep;
        return i + 1 == Count ? load_last(from, last_bytes) : load_whole(from);
      };
      const auto add_row = [&](typename R::Sum* to, std::size_t row) REEDBED_INLINE_LAMBDA {
        Symbol scale;
        __builtin_memcpy(&scale, scales + row * sizeof scale, sizeof scale);
        const auto constant = ring.constant(scale);
        const In from = rows + static_cast<std::ptrdiff_t>(row) * stride;
        REEDBED_UNROLL for (std::size_t i = 0; i < Count; ++i) to[i] =
            ring.merge(to[i], ring.scale(constant, load(from, i)));
      };
      typename R::Sum sums[Count]{};
      std::size_t row = 0;
      if constexpr (Count == 1 && sizeof(Symbol) == 1) {
        // So little work for each row would wait on one sum.
        typename R::Sum others[3]{};
        for (; row + 4 <= count; row += 4) {
          add_row(sums, row);
          REEDBED_UNROLL for (std::size_t i = 0; i < 3; ++i) add_row(others + i, row + 1 + i);
        }
        sums[0] = ring.merge(ring.merge(sums[0], others[0]), ring.merge(others[1], others[2]));
      }
      for (; row < count; ++row) add_row(sums, row);
      REEDBED_UNROLL for (std::size_t i = 0; i < Count; ++i) {
        const Vector sum = ring.finish(sums[i]);
        store_part(out + at + i * kStep, i + 1 == Count ? last_bytes : kStep,
                   base ? ring.add(load(base, i), sum) : sum);
      }
    };
    const auto whole = [](In from, std::size_t) REEDBED_INLINE_LAMBDA { return load_whole(from); };
    const auto part = [](In from, std::size_t bytes)
                          REEDBED_INLINE_LAMBDA { return load_part(from, bytes); };
    const std::size_t bytes = size * sizeof(Symbol);
    std::size_t at = 0;
    for (; at + 4 * kStep <= bytes; at += 4 * kStep) pass.template operator()<4>(at, kStep, whole);
    if (at == bytes) return;
    const std::size_t last = (bytes - 1) % kStep + 1;
    if constexpr (kMasked) {
      switch ((bytes - at - last) / kStep) {
        case 0:
          return pass.template operator()<1>(at, last, part);
        case 1:
          return pass.template operator()<2>(at, last, part);
        case 2:
          return pass.template operator()<3>(at, last, part);
        default:
          return pass.template operator()<4>(at, last, part);
      }
    } else {
      if (bytes < kStep) return pass.template operator()<1>(at, last, part);
      if (at + 2 * kStep <= bytes) {
        pass.template operator()<2>(at, kStep, whole);
        at += 2 * kStep;
      }
      if (at + kStep <= bytes) pass.template operator()<1>(at, kStep, whole);
      if (last == kStep) return;
      // A whole vector that ends with the row is far quicker than a part of one, for every row.
      std::uint8_t done[kStep];
      const std::size_t start = bytes - kStep;
      __builtin_memcpy(done, out + start, kStep);
      add_combination(field, out + start, base ? base + start : base, scales, count, rows + start,
                      stride, kStep / sizeof(Symbol));
      __builtin_memcpy(out + start, done, kStep - last);
    }
  }

  static void select(Out out, In mask, In yes, In no, std::size_t size) {
    fill(out, size, [&](auto load) REEDBED_INLINE_LAMBDA {
      return load(no) ^ (load(mask) & (load(yes) ^ load(no)));
    });
  }

  static std::uint32_t product(const FieldTables& field, std::uint32_t a, std::uint32_t b) {
    const R ring(field);
    Vector v{};
    auto symbol = static_cast<Symbol>(b);
    __builtin_memcpy(static_cast<void*>(&v), &symbol, sizeof symbol);
    v = ring.finish(ring.scale(ring.constant(a), v));
    __builtin_memcpy(&symbol, &v, sizeof symbol);
    return symbol;
  }

 private:
  static constexpr bool kPlanes = requires(Vector v) { v.high; };
  static constexpr bool kMasked = requires(In from) { L::load_first(from, 1); };

  // out = compute(load), where load(row) gives that row's vector at the place being written.
  template <class Compute>
  REEDBED_INLINE static void fill(Out out, std::size_t size, Compute compute) {
    const std::size_t bytes = size * sizeof(Symbol);
    const auto whole = [&](std::size_t at) REEDBED_INLINE_LAMBDA {
      return compute([at](In row) REEDBED_INLINE_LAMBDA { return load_whole(row + at); });
    };
    if (kMasked || bytes < kStep) {
      std::size_t at = 0;
      if constexpr (kMasked) {
        for (; at + kStep <= bytes; at += kStep) store_whole(out + at, whole(at));
      }
      const std::size_t rest = bytes - at;
      if (rest == 0) return;
      store_part(out + at, rest,
                 compute([=](In row) REEDBED_INLINE_LAMBDA { return load_part(row + at, rest); }));
    } else {
      // The last vector overlaps the one before it, so it is read before anything is written.
      const Vector last = whole(bytes - kStep);
      for (std::size_t at = 0; at + kStep < bytes; at += kStep) store_whole(out + at, whole(at));
      store_whole(out + bytes - kStep, last);
    }
  }

  // GCC copies a struct of vectors in halves, which then stalls the load. So none goes by memcpy.
  REEDBED_INLINE static Vector load_whole(In from) {
    if constexpr (std::is_same_v<Vector, Bytes<L>>) {
      return L::load(from);
    } else if constexpr (kPlanes) {
      return {L::load(from), L::load(from + L::width)};
    } else {
      Vector v;
      __builtin_memcpy(static_cast<void*>(&v), from, kStep);
      return v;
    }
  }

  REEDBED_INLINE static void store_whole(Out to, const Vector& v) {
    if constexpr (std::is_same_v<Vector, Bytes<L>>) {
      L::store(to, v);
    } else if constexpr (kPlanes) {
      L::store(to, v.low);
      L::store(to + L::width, v.high);
    } else {
      __builtin_memcpy(to, &v, kStep);
    }
  }

  REEDBED_INLINE static Vector load_part(In from, std::size_t bytes) {
    if constexpr (!kMasked) {
      std::uint8_t copy[kStep]{};
      __builtin_memcpy(copy, from, bytes);
      return load_whole(copy);
    } else if constexpr (kStep == L::width) {
      return __builtin_bit_cast(Vector, L::load_first(from, bytes));
    } else {
      const std::size_t first = smaller<L>(bytes, L::width);
      return {L::load_first(from, first), L::load_first(from + first, bytes - first)};
    }
  }

  REEDBED_INLINE static void store_part(Out to, std::size_t bytes, const Vector& v) {
    if (bytes == kStep) return store_whole(to, v);
    if constexpr (!kMasked) {
      std::uint8_t copy[kStep];
      store_whole(copy, v);
      __builtin_memcpy(to, copy, bytes);
    } else if constexpr (kStep == L::width) {
      L::store_first(to, bytes, __builtin_bit_cast(Bytes<L>, v));
    } else {
      const std::size_t first = smaller<L>(bytes, L::width);
      L::store_first(to, first, v.low);
      L::store_first(to + first, bytes - first, v.high);
    }
  }
};

}  // namespace reedbed::kernel
