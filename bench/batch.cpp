#include "batch.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace reedbed::bench {
namespace {

// Knuth's 64-bit congruential generator. With <random>, making the damage takes many times as long
// as repairing it.
std::uint32_t random_below(std::uint64_t bound, std::uint64_t& state) {
  state = state * 6364136223846793005U + 1442695040888963407U;
  return static_cast<std::uint32_t>((state >> 32) * bound >> 32);
}

std::uint32_t load(const std::uint8_t* bytes, std::size_t width) {
  std::uint32_t symbol = 0;
  for (std::size_t i = 0; i < width; ++i) symbol |= std::uint32_t{bytes[i]} << 8 * i;
  return symbol;
}

void store(std::uint8_t* bytes, std::size_t width, std::uint32_t symbol) {
  for (std::size_t i = 0; i < width; ++i) bytes[i] = static_cast<std::uint8_t>(symbol >> 8 * i);
}

}  // namespace

Sample Sample::of_messages(std::size_t n, std::size_t k, std::uint64_t field_size,
                           std::size_t words) {
  Sample sample{n, k, field_size, std::vector<std::uint32_t>(words * k),
                std::vector<std::uint32_t>(words * n)};
  std::uint64_t state = 2;
  for (std::uint32_t& symbol : sample.messages) symbol = random_below(field_size, state);
  return sample;
}

Batch::Batch(const Sample& sample, std::size_t symbol_bytes, std::size_t interleave)
    : n_(sample.n),
      k_(sample.k),
      field_size_(sample.field_size),
      width_(symbol_bytes),
      interleave_(interleave),
      messages_(pack(sample.messages, k_)),
      sent_(pack(sample.codewords, n_)),
      words_(sent_),
      counts_(sample.words()),
      true_counts_(sample.words()),
      positions_(n_) {
  std::iota(positions_.begin(), positions_.end(), 0U);
}

void Batch::damage(const Damage& damage) {
  constexpr std::int32_t kNeverACount = std::numeric_limits<std::int32_t>::min();
  std::fill(counts_.begin(), counts_.end(), kNeverACount);
  erased_.assign(damage.erasures == 0 ? 0 : size() * n_, 0);
  const std::size_t hits = damage.errors + damage.erasures;
  for (std::size_t word = 0; word < size(); ++word) {
    const bool hit = below(damage.one_word_in) == 0;
    true_counts_[word] = hit ? static_cast<std::int32_t>(hits) : 0;
    if (!hit) continue;
    const std::size_t first = index(word, 0, n_);
    for (std::size_t i = 0; i < hits; ++i) {
      std::swap(positions_[i], positions_[i + below(n_ - i)]);
      const std::size_t at = first + positions_[i] * interleave_;
      std::uint8_t* symbol = &words_[at * width_];
      const std::uint32_t other = below(field_size_ - 1);
      store(symbol, width_, other + (other >= load(symbol, width_) ? 1 : 0));
      if (i >= damage.errors) erased_[at] = 1;
    }
  }
}

void Batch::wipe() { std::fill(words_.begin(), words_.end(), std::uint8_t{0}); }

std::vector<std::uint32_t> Batch::symbols() const {
  std::vector<std::uint32_t> result(size() * n_);
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = load(&words_[i * width_], width_);
  return result;
}

std::vector<std::uint8_t> Batch::pack(std::span<const std::uint32_t> symbols,
                                      std::size_t length) const {
  std::vector<std::uint8_t> bytes(symbols.size() * width_);
  for (std::size_t word = 0; word < symbols.size() / length; ++word) {
    const std::size_t first = index(word, 0, length);
    for (std::size_t i = 0; i < length; ++i) {
      store(&bytes[(first + i * interleave_) * width_], width_, symbols[word * length + i]);
    }
  }
  return bytes;
}

std::size_t Batch::index(std::size_t word, std::size_t position, std::size_t length) const {
  return (word / interleave_ * length + position) * interleave_ + word % interleave_;
}

std::uint32_t Batch::below(std::uint64_t bound) { return random_below(bound, random_state_); }

}  // namespace reedbed::bench
