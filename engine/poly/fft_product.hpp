#pragma once

#include "field/field.hpp"

namespace reedbed::detail {

// The longest factor that one FFT should multiply by a factor of this size. 0 if the field has too
// few points.
std::size_t fft_reach(const Field& field, std::size_t shorter);

// out += a b, for b.size() <= a.size() <= fft_reach. `out` holds the whole product.
void add_fft_product(const Field& field, Row out, ConstRow a, ConstRow b);

}  // namespace reedbed::detail
