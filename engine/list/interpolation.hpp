#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "field/field.hpp"

namespace reedbed::detail {

// Distinct points of the plane, in order of falling multiplicity. An x may repeat.
struct Zeros {
  ConstRow xs;
  ConstRow ys;
  std::span<const std::uint32_t> multiplicities;  // empty: all 1
};

// The monomials x^i y^j with j < y_terms and i + j y_weight < degree_limit.
struct Monomials {
  std::size_t y_terms;
  std::int64_t y_weight;
  std::int64_t degree_limit;
};

// A polynomial in y whose coefficients are polynomials in x of one size.
struct Bivariate {
  Row all;
  std::size_t y_terms;
  std::size_t x_terms;

  [[nodiscard]] Row operator[](std::size_t j) const { return all.slice(j * x_terms, x_terms); }
};

struct Interpolant {
  Bivariate q;
  std::size_t leading_y;  // the power of y in the leading monomial; a tie goes to the higher
  std::int64_t degree;    // weighted
};

// The least non-zero polynomial on these monomials with these zeros, if there is one. It lives in
// `home`.
std::optional<Interpolant> interpolate(const Field& field, Scratch& home, const Zeros& zeros,
                                       const Monomials& monomials);

}  // namespace reedbed::detail
