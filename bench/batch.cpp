#include "batch.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace reedbed::bench {

template <class Symbol>
Batch<Symbol>::Batch(const Shape& shape, std::span<const Symbol> codewords)
    : shape_(shape),
      messages_(shape.words * shape.k),
      sent_(shape.words * shape.n),
      counts_(shape.words),
      true_counts_(shape.words),
      positions_(shape.n) {
  for (std::size_t word = 0; word < shape.words; ++word) {
    for (std::size_t i = 0; i < shape.n; ++i) {
      const Symbol symbol = codewords[word * shape.n + i];
      sent_[index(word, i, shape.n)] = symbol;
      if (i < shape.k) messages_[index(word, i, shape.k)] = symbol;
    }
  }
  words_ = sent_;
  std::iota(positions_.begin(), positions_.end(), 0U);
}

template <class Symbol>
void Batch<Symbol>::damage(const Damage& damage) {
  constexpr std::int32_t kNeverACount = std::numeric_limits<std::int32_t>::min();
  std::fill(counts_.begin(), counts_.end(), kNeverACount);
  erased_.assign(damage.erasures == 0 ? 0 : words_.size(), 0);
  const std::size_t hits = damage.errors + damage.erasures;
  const std::uint32_t q = shape_.field_size;
  for (std::size_t word = 0; word < shape_.words; ++word) {
    const bool hit = below(damage.one_word_in) == 0;
    true_counts_[word] = hit ? static_cast<std::int32_t>(hits) : 0;
    if (!hit) continue;
    const std::size_t first = index(word, 0, shape_.n);
    for (std::size_t i = 0; i < hits; ++i) {
      std::swap(positions_[i], positions_[i + below(shape_.n - i)]);
      const std::size_t at = first + positions_[i] * shape_.interleave;
      const std::uint32_t other = below(q - 1);
      words_[at] = static_cast<Symbol>(other + (other >= words_[at] ? 1 : 0));
      if (i >= damage.errors) erased_[at] = 1;
    }
  }
}

template <class Symbol>
void Batch<Symbol>::wipe() {
  std::fill(words_.begin(), words_.end(), Symbol{0});
}

template <class Symbol>
std::size_t Batch<Symbol>::index(std::size_t word, std::size_t position, std::size_t length) const {
  const std::size_t depth = shape_.interleave;
  return (word / depth * length + position) * depth + word % depth;
}

// Knuth's 64-bit congruential generator. With <random>, making the damage takes many times as long
// as repairing it.
template <class Symbol>
std::uint32_t Batch<Symbol>::below(std::size_t bound) {
  random_state_ = random_state_ * 6364136223846793005U + 1442695040888963407U;
  return static_cast<std::uint32_t>((random_state_ >> 32) * bound >> 32);
}

template class Batch<std::uint8_t>;

}  // namespace reedbed::bench
