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

struct Shape {
  std::size_t n;
  std::size_t k;
  std::size_t words;
  std::size_t interleave;
  std::uint32_t field_size;
};

// The buffers of one benchmark, and the right answer for them. Symbol is what the codec under test
// keeps a symbol in.
template <class Symbol>
class Batch {
 public:
  // `codewords` lie one after another, message first. The batch interleaves them.
  Batch(const Shape& shape, std::span<const Symbol> codewords);

  // Damages words() at new places with new values. The words must be right beforehand.
  void damage(const Damage& damage);
  // Overwrites words(), so that an encoder that does nothing fails the check.
  void wipe();

  [[nodiscard]] bool words_are_right() const { return words_ == sent_; }
  [[nodiscard]] bool counts_are_right() const { return counts_ == true_counts_; }

  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] std::span<Symbol> messages() { return messages_; }
  [[nodiscard]] std::span<Symbol> words() { return words_; }
  [[nodiscard]] std::span<std::int32_t> counts() { return counts_; }
  // Empty if nothing is erased.
  [[nodiscard]] std::span<const std::uint8_t> erased() const { return erased_; }

 private:
  [[nodiscard]] std::size_t index(std::size_t word, std::size_t position, std::size_t length) const;
  [[nodiscard]] std::uint32_t below(std::size_t bound);

  Shape shape_;
  std::vector<Symbol> messages_;
  std::vector<Symbol> sent_;
  std::vector<Symbol> words_;
  std::vector<std::uint8_t> erased_;
  std::vector<std::int32_t> counts_;
  std::vector<std::int32_t> true_counts_;
  std::vector<std::uint32_t> positions_;  // always a permutation of 0 ... n - 1
  std::uint64_t random_state_ = 1;
};

}  // namespace reedbed::bench
