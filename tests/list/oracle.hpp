// List decoding by trying codewords, and its parameters by counting. No part of the library helps.
#pragma once

#include <gtest/gtest.h>
#include <reedbed/list.hpp>

#include <optional>

#include "reference/reed_solomon.hpp"
#include "support/random.hpp"

namespace reedbed::test {

// Guruswami and Sudan's least parameters.
struct Parameters {
  std::uint64_t multiplicity;
  std::uint64_t list_size;
  double work;
};

// For so many errors among n received symbols. Nothing past the Johnson radius.
[[nodiscard]] std::optional<Parameters> least_parameters(std::size_t n, std::size_t k,
                                                         std::size_t errors);
[[nodiscard]] bool affordable(std::size_t n, std::size_t k, std::size_t errors, double work);

[[nodiscard]] Words every_codeword(const reference::Model& model);
// Each codeword that matches k of the guesses, as every one within the Johnson bound does. The code
// has its points written out, and no multipliers.
[[nodiscard]] Words codewords_through(const reference::Evaluation& code, const Guesses& guesses);

// `erased` is empty, or non-zero at each erasure.
[[nodiscard]] Guesses guesses_of(WordView word, WordView erased = {});

// Each codeword with its distance and score, but no message. The guesses are in order of position.
[[nodiscard]] Candidates rate(const Words& codewords, const Guesses& guesses);
[[nodiscard]] Candidates within(const Candidates& all, std::size_t radius);
[[nodiscard]] Candidates scoring(const Candidates& all, std::uint64_t score);

enum class Order { kNearestFirst, kHeaviestFirst };

// Also that each message encodes to its codeword.
[[nodiscard]] testing::AssertionResult same_list(const reference::Model& model, Candidates actual,
                                                 Candidates expected,
                                                 Order order = Order::kNearestFirst);

}  // namespace reedbed::test
