// Parameters for sweeps.
#pragma once

#include "reference/reed_solomon.hpp"
#include "support/random.hpp"

namespace reedbed::test {

// With any irreducible polynomial.
[[nodiscard]] reference::Field random_field(std::uint64_t q, Random& random);

// Any primitive polynomial, fcr, prim, n and k with some parity: a code that libfec has too.
// `bits` is from 2 to 16.
[[nodiscard]] reference::Cyclic random_plain_cyclic(unsigned bits, Random& random);

// Every key of `rs:` at random, with any irreducible polynomial and an alpha of any order.
[[nodiscard]] reference::Cyclic random_cyclic(unsigned bits, Random& random);
[[nodiscard]] reference::Cyclic random_cyclic(const reference::Field& field, std::size_t longest,
                                              Random& random);

// Every key of `grs:` at random.
[[nodiscard]] reference::Evaluation random_evaluation(unsigned bits, Random& random);
[[nodiscard]] reference::Evaluation random_evaluation(const reference::Field& field,
                                                      std::size_t longest, Random& random);

}  // namespace reedbed::test
