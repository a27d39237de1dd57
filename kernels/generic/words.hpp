// Vectors of integers wider than a byte. These are the compiler's own, as xsimd 8 lacks the
// products that matter here. For its Shorts and Longs, a lanes type provides:
//   high_product(a, b)   the high half of each 16 x 16-bit product
//   long_product(a, b)   the product of the low 32 bits of each 64
//   carryless(a, b)      the carry-less product of each 64, which must fit in 64 bits
#pragma once

#include <cstddef>

namespace reedbed::kernel {

template <class T, std::size_t Bytes>
struct WordsOf {
  using Type [[gnu::vector_size(Bytes)]] = T;
};

template <class T, std::size_t Bytes>
using Words = typename WordsOf<T, Bytes>::Type;

}  // namespace reedbed::kernel
