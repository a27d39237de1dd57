#pragma once

#include "field/field.hpp"

namespace reedbed::detail {

// Adds to `out` the out.size() terms of a b from x^from on. It must not overlap a or b.
// The method goes with the size: schoolbook, then Karatsuba's, then an FFT.
void add_product_terms(const Field& field, Row out, ConstRow a, ConstRow b, std::size_t from = 0);

// The same, in place of what `out` held.
void product_terms(const Field& field, Row out, ConstRow a, ConstRow b, std::size_t from = 0);

// out[i] = sum_j a[i + j] b[j], where `a` goes on with zeros: the transpose of multiplying by b.
void correlate(const Field& field, Row out, ConstRow a, ConstRow b);

}  // namespace reedbed::detail
