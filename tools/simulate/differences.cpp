// Every simulated word passes through here, so these loops are written for the vectoriser.
#include "simulate/differences.hpp"

#include <bit>
#include <cstring>
#include <type_traits>

namespace reedbed::cli {
namespace {

using Contiguous = std::integral_constant<std::size_t, 1>;

template <class T>
T load(const std::vector<std::uint8_t>& bytes, std::size_t index) {
  T symbol;
  std::memcpy(&symbol, bytes.data() + index * sizeof(T), sizeof(T));
  return symbol;
}

// Counts in bytes, which is what makes it fast, and so in runs too short to overflow one.
template <class T, bool kErases, class Stride>
Differences compare(const Batch& batch, std::size_t first, std::size_t n, Stride stride) {
  constexpr std::size_t kRun = 255;
  Differences sum;
  for (std::size_t done = 0; done < n; done += kRun) {
    std::uint8_t erasures = 0;
    std::uint8_t errors = 0;
    std::uint8_t overruled = 0;
    std::uint8_t changed = 0;
    std::uint8_t wrong = 0;
    for (std::size_t j = done; j < std::min(done + kRun, n); ++j) {
      const std::size_t i = first + j * stride;
      const T sent = load<T>(batch.sent, i);
      const T received = load<T>(batch.received, i);
      const T decoded = load<T>(batch.decoded, i);
      const bool kept = !kErases || batch.erased[i] == 0;
      erasures = static_cast<std::uint8_t>(erasures + !kept);
      errors = static_cast<std::uint8_t>(errors + (kept & (received != sent)));
      overruled = static_cast<std::uint8_t>(overruled + (kept & (decoded != received)));
      changed = static_cast<std::uint8_t>(changed + (decoded != received));
      wrong = static_cast<std::uint8_t>(wrong + (decoded != sent));
    }
    sum = {sum.erasures + erasures, sum.errors + errors, sum.overruled + overruled,
           sum.changed + changed, sum.wrong + wrong};
  }
  return sum;
}

// Calls work(a symbol of the right type, the index of the word's first, the stride).
template <class Work>
auto with_layout(const Shape& shape, std::size_t word, Work work) {
  const auto with_stride = [&](auto symbol) {
    if (shape.interleave == 1) return work(symbol, word * shape.length, Contiguous{});
    return work(symbol, word / shape.interleave * shape.block_symbols() + word % shape.interleave,
                shape.interleave);
  };
  if (shape.symbol_bytes == 1) return with_stride(std::uint8_t{});
  return shape.symbol_bytes == 2 ? with_stride(std::uint16_t{}) : with_stride(std::uint32_t{});
}

}  // namespace

Differences compare_stages(const Batch& batch, const Shape& shape, std::size_t word) {
  return with_layout(shape, word, [&]<class T>(T, std::size_t first, auto stride) {
    return batch.erased.empty() ? compare<T, false>(batch, first, shape.length, stride)
                                : compare<T, true>(batch, first, shape.length, stride);
  });
}

std::uint64_t count_wrong_bits(const Batch& batch, const Shape& shape, std::size_t word) {
  return with_layout(shape, word, [&]<class T>(T, std::size_t first, std::size_t stride) {
    std::uint64_t bits = 0;
    for (std::size_t i = first; i < first + shape.length * stride; i += stride) {
      const auto error = static_cast<T>(load<T>(batch.sent, i) ^ load<T>(batch.decoded, i));
      if (error != 0) bits += std::popcount(error);
    }
    return bits;
  });
}

}  // namespace reedbed::cli
