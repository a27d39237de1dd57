#pragma once

#include <cstddef>

#include "reference/model.hpp"
#include "support/codec.hpp"
#include "support/random.hpp"

namespace reedbed::test {

// Random codewords, and what arrives of them. It starts undamaged.
class Transmission {
 public:
  // Rounds `count` up to whole blocks.
  Transmission(const Codec& codec, std::size_t count, Random& random);

  [[nodiscard]] std::size_t count() const { return sent_.count(); }
  [[nodiscard]] const Words& sent() const { return sent_; }
  [[nodiscard]] const Words& received() const { return received_; }
  // Empty until something is erased.
  [[nodiscard]] const Words& erased() const { return erased_; }

  void set(std::size_t word, std::size_t position, Symbol value);
  void corrupt(std::size_t word, std::size_t position);
  // Half of all erased symbols keep their value. The flag is any non-zero byte.
  void erase(std::size_t word, std::size_t position);
  // At random places; fewer where the word is too short for them all.
  void damage(std::size_t word, std::size_t errors, std::size_t erasures = 0);
  // Gives each word its own load: none, some, exactly the capacity, just past it, or noise.
  void damage_variously(bool with_erasures);

  // Decodes, and holds the result to the unique decoder's contract: a word within reach of the one
  // sent is restored, and any other fails or becomes a codeword of `model` within reach.
  Decoded expect_contract(const reference::Model& model) const;

 private:
  [[nodiscard]] bool within_reach(std::size_t word, WordView codeword) const;

  const Codec& codec_;
  Random& random_;
  Words sent_;
  Words received_;
  Words erased_;
};

// The contract on `count` variously damaged words, first without erasures and then with them.
void expect_contract(const reference::Model& model, std::size_t count, Random& random,
                     const std::string& options = "");

}  // namespace reedbed::test
