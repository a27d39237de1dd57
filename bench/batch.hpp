#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace reedbed::bench {

// What happens to the words between two timed calls.
struct Damage {
  std::size_t errors = 0;
  std::size_t erasures = 0;
  std::size_t one_word_in = 1;  // each word is hit with this chance, independently
};

// Distinct messages one after another, and their codewords.
struct Sample {
  std::size_t n;
  std::size_t k;
  std::uint64_t field_size;
  std::vector<std::uint32_t> messages;
  std::vector<std::uint32_t> codewords;

  // Random messages, the same on every call, and room for their codewords.
  static Sample of_messages(std::size_t n, std::size_t k, std::uint64_t field_size,
                            std::size_t words);
  [[nodiscard]] std::size_t words() const { return messages.size() / k; }
};

// The buffers of one benchmark, and the right answer for them.
class Batch {
 public:
  // `symbol_bytes` is what the codec under test keeps a symbol in.
  Batch(const Sample& sample, std::size_t symbol_bytes, std::size_t interleave);

  // Damages words() at new places with new values. The words must be right beforehand.
  void damage(const Damage& damage);
  // Overwrites words(), so that an encoder that does nothing fails the check.
  void wipe();

  [[nodiscard]] bool words_are_right() const { return words_ == sent_; }
  [[nodiscard]] bool counts_are_right() const { return counts_ == true_counts_; }

  [[nodiscard]] std::size_t size() const { return counts_.size(); }
  // Of all the words, in the order of the wire.
  [[nodiscard]] std::vector<std::uint32_t> symbols() const;
  // Each gives `count` words from word `first` on. Both are multiples of the interleave.
  [[nodiscard]] std::span<std::uint8_t> messages(std::size_t first, std::size_t count) {
    return std::span(messages_).subspan(first * k_ * width_, count * k_ * width_);
  }
  [[nodiscard]] std::span<std::uint8_t> words(std::size_t first, std::size_t count) {
    return std::span(words_).subspan(first * n_ * width_, count * n_ * width_);
  }
  [[nodiscard]] std::span<std::int32_t> counts(std::size_t first, std::size_t count) {
    return std::span(counts_).subspan(first, count);
  }
  // Empty if nothing is erased.
  [[nodiscard]] std::span<const std::uint8_t> erased(std::size_t first, std::size_t count) const {
    return erased_.empty() ? std::span(erased_)
                           : std::span(erased_).subspan(first * n_, count * n_);
  }

 private:
  [[nodiscard]] std::vector<std::uint8_t> pack(std::span<const std::uint32_t> symbols,
                                               std::size_t length) const;
  [[nodiscard]] std::size_t index(std::size_t word, std::size_t position, std::size_t length) const;
  [[nodiscard]] std::uint32_t below(std::uint64_t bound);

  std::size_t n_;
  std::size_t k_;
  std::uint64_t field_size_;
  std::size_t width_;
  std::size_t interleave_;
  std::vector<std::uint8_t> messages_;
  std::vector<std::uint8_t> sent_;
  std::vector<std::uint8_t> words_;
  std::vector<std::uint8_t> erased_;
  std::vector<std::int32_t> counts_;
  std::vector<std::int32_t> true_counts_;
  std::vector<std::uint32_t> positions_;  // always a permutation of 0 ... n - 1
  std::uint64_t random_state_ = 1;
};

}  // namespace reedbed::bench
