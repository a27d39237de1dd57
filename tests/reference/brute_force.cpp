#include "reference/brute_force.hpp"

#include <algorithm>
#include <stdexcept>

namespace reedbed::reference {
namespace {

std::size_t weight(WordView word) { return word.size() - std::ranges::count(word, Symbol{0}); }

// The words that differ from `centre` in at most so many places that are not erased.
struct Ball {
  std::uint64_t q;
  WordView centre;
  WordView erased;

  // Chooses the digits below `position`; `index` holds those from `position` up.
  template <class Visit>
  void walk(std::size_t position, std::size_t index, std::size_t errors, const Visit& visit) const {
    if (position-- == 0) return visit(index);
    for (Symbol digit = 0; digit < q; ++digit) {
      const std::size_t cost = digit != centre[position] && erased[position] == 0 ? 1 : 0;
      if (cost <= errors) walk(position, index * q + digit, errors - cost, visit);
    }
  }
};

}  // namespace

Words every_word(std::uint64_t q, std::size_t length) {
  std::size_t count = 1;
  for (std::size_t i = 0; i < length; ++i) count *= q;
  Words words(count, length);
  for (std::size_t i = 1; i < count; ++i) {
    std::ranges::copy(words[i - 1], words[i].begin());
    for (Symbol& digit : words[i]) {
      if (++digit < q) break;
      digit = 0;
    }
  }
  return words;
}

BruteForce::BruteForce(const Model& model) : q_(model.field.size()), distance_(model.length) {
  const Words messages = every_word(q_, model.dimension);
  codewords_ = Words(messages.count(), model.length);
  for (std::size_t i = 1; i < messages.count(); ++i) {
    std::ranges::copy(model.encode(messages[i]), codewords_[i].begin());
    distance_ = std::min(distance_, weight(codewords_[i]));
  }
}

BruteForce::Answers BruteForce::decode_every_word(WordView erased, std::size_t radius) const {
  Answers answers{every_word(q_, codewords_.length()), {}};
  answers.failed.assign(answers.words.count(), true);
  if (weight(erased) >= distance_) return answers;
  const std::size_t errors = std::min(radius, (distance_ - 1 - weight(erased)) / 2);
  for (std::size_t i = 0; i < codewords_.count(); ++i) {
    Ball{q_, codewords_[i], erased}.walk(codewords_.length(), 0, errors, [&](std::size_t index) {
      if (!answers.failed[index]) throw std::logic_error("two codewords claim one word");
      answers.failed[index] = false;
      std::ranges::copy(codewords_[i], answers.words[index].begin());
    });
  }
  return answers;
}

}  // namespace reedbed::reference
