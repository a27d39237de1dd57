#pragma once

#include "field/field.hpp"

namespace reedbed::detail {

// The distinct roots in the field of a short, non-zero polynomial, in no set order. Returns the
// part of `out` that holds them; `out` has room for the degree.
Row find_roots(const Field& field, Row out, ConstRow polynomial);

}  // namespace reedbed::detail
