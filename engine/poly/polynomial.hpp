// Polynomials as rows, lowest term first. No output may overlap an input.
#pragma once

#include "field/field.hpp"

namespace reedbed::detail {

// The product of (1 - point x) over the points: points.size() + 1 terms. Reversed, it is the monic
// polynomial that vanishes on them.
void reversed_vanishing(const Field& field, Row out, ConstRow points);

// The first out.size() terms of the power series 1 / a. a[0] is not 0.
void invert_series(const Field& field, Row out, ConstRow a);

// a.size() - 1 terms.
void differentiate(const Field& field, Row out, ConstRow a);

// In quadratic time and with no set-up; PointSet is for many points or many polynomials.
void evaluate(const Field& field, Row values, ConstRow a, ConstRow points);

}  // namespace reedbed::detail
