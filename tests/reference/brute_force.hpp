#pragma once

#include <cstddef>
#include <cstdint>

#include "reference/model.hpp"

namespace reedbed::reference {

// All q^length words. Word i spells i in base q, lowest digit first.
[[nodiscard]] Words every_word(std::uint64_t q, std::size_t length);

// Decodes a tiny code from the list of its codewords, with no algebra.
class BruteForce {
 public:
  explicit BruteForce(const Model& model);

  // The least weight of a non-zero codeword.
  [[nodiscard]] std::size_t distance() const { return distance_; }

  // What the decoding contract makes of every_word(), when each has these erasures: the codeword
  // within reach, or else the word itself, marked as failed.
  struct Answers {
    Words words;
    std::vector<bool> failed;
  };
  [[nodiscard]] Answers decode_every_word(WordView erased, std::size_t radius) const;

 private:
  std::uint64_t q_;
  Words codewords_;
  std::size_t distance_;
};

}  // namespace reedbed::reference
