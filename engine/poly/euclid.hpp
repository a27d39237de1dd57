#pragma once

#include "field/field.hpp"

namespace reedbed::detail {

// Euclid's algorithm on x^r and the polynomial whose r terms, highest first, are `sequence`, to
// the point where the remainder is shorter than its cofactor. Returns that cofactor's degree e,
// and writes it reversed into the r + 1 terms of `out`: the shortest recurrence, with out[0] = 1
// and sum_j out[j] sequence[i - j] = 0 for e <= i < r. Long inputs go by half-GCD.
std::size_t shortest_recurrence(const Field& field, Row out, ConstRow sequence);

}  // namespace reedbed::detail
