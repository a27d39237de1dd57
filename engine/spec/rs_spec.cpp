#include "spec/rs_spec.hpp"

#include <algorithm>

#include "core/fail.hpp"
#include "poly/point_set.hpp"
#include "poly/polynomial.hpp"
#include "spec/field_spec.hpp"

namespace reedbed::detail {
namespace {

constexpr std::uint64_t kMaxInterleave = 4096;
constexpr std::uint64_t kMaxBlock = 1 << 22;  // symbols

// Berlekamp's dual basis, as CCSDS 131.0-B gives it for 0x187.
constexpr std::uint32_t kDualModulus = 0x187;
constexpr ByteMap kToDual{{0x7b, 0xaf, 0x99, 0xfa, 0x86, 0xec, 0xef, 0x8d}};

std::size_t read_dimension(const Spec& spec, std::uint64_t n) {
  if (n > kMaxPoints) fail("{}: n={} is too long; the limit is {}", spec.name(), n, kMaxPoints);
  const std::uint64_t k = spec.required_number("k");
  if (k == 0 || k > n) {
    fail("{}: k={} must be from 1 to n={}; k is the number of message symbols", spec.name(), k, n);
  }
  return k;
}

std::size_t read_interleave(const Spec& spec, std::uint64_t n) {
  const std::uint64_t depth = spec.number("interleave").value_or(1);
  const std::uint64_t most = std::min(kMaxInterleave, kMaxBlock / n);
  if (depth == 0 || depth > most) {
    fail("{}: interleave={} must be from 1 to {}", spec.name(), depth, most);
  }
  return depth;
}

Element read_alpha(const Spec& spec, const Field& field) {
  if (const auto alpha = spec.number("alpha")) {
    if (*alpha == 0 || *alpha >= field.size()) {
      fail("{}: alpha={} must be from 1 to {}", spec.name(), *alpha, field.size() - 1);
    }
    return static_cast<Element>(*alpha);
  }
  const Modulus& modulus = field.modulus();
  if (modulus.degree() == 1) return field.generator();
  const Element x = modulus.prime();
  if (!modulus.generates(x)) {
    fail("{}: {} is not primitive: x has order {}, not {}; give alpha={} or another poly=",
         spec.name(), field_keys(field), modulus.order(x), field.size() - 1, field.generator());
  }
  return x;
}

// Leaves out the last positions. What remains is checked by the polynomials that vanish there.
void puncture(Grs& code, std::size_t count) {
  const Field& field = *code.field;
  if (count == 0) return;
  const std::size_t kept = code.length() - count;
  Vector recurrence = field.vector(count + 1);
  Vector vanishing = field.vector(count + 1);
  reversed_vanishing(field, recurrence, code.points.row().from(kept));
  copy_reversed(vanishing, recurrence);
  code.points = Vector(code.points.row().first(kept));
  Vector weights = field.vector(kept);
  PointSet::make(field, code.points, count + 1)->evaluate(weights, vanishing);
  field.multiply(weights, weights, code.weights);
  code.weights = std::move(weights);
}

Vector reversed(ConstRow row) {
  Vector result(row.size(), row.width());
  copy_reversed(result, row);
  return result;
}

}  // namespace

Grs read_rs(const Spec& spec, const NamedKernel& kernel) {
  spec.allow(
      {"n", "k", "poly", "q", "alpha", "fcr", "prim", "basis", "interleave", "order", "puncture"});
  Grs code;
  code.field = read_field(spec, kernel);
  const Field& field = *code.field;
  const std::uint64_t n = spec.required_number("n");
  if (n >= field.size()) {
    fail("{}: n={} is too long for GF({}), where n is at most {}; use a wider poly=, or grs:",
         spec.name(), n, field.size(), field.size() - 1);
  }
  code.dimension = read_dimension(spec, n);
  code.interleave = read_interleave(spec, n);

  const Element alpha = read_alpha(spec, field);
  const std::uint64_t fcr = spec.number("fcr").value_or(0);
  const std::uint64_t prim = spec.number("prim").value_or(1);
  const Element step = field.power(alpha, prim);
  if (field.modulus().order(step) < n) {
    fail(
        "{}: with prim={} and alpha={}, alpha^prim has order {}, so n={} positions cannot be told "
        "apart; "
        "prim is an exponent, and should share no factor with {}",
        spec.name(), prim, alpha, field.modulus().order(step), n, field.size() - 1);
  }
  const bool dual = spec.choice("basis", {"conventional", "dual"}) == 1;
  if (dual && (!field.is_binary() || field.modulus().polynomial() != kDualModulus)) {
    fail("{}: basis=dual is defined only for poly={:#x}; use that, or basis=conventional",
         spec.name(), kDualModulus);
  }
  if (dual) code.basis.emplace(kToDual);
  const bool low_first = spec.choice("order", {"high-first", "low-first"}) == 1;
  const std::uint64_t punctured = spec.number("puncture").value_or(0);
  if (punctured > n - code.dimension) {
    fail("{}: puncture={} is more than the {} parity symbols", spec.name(), punctured,
         n - code.dimension);
  }

  Vector powers = field.vector(n);
  field.progression(powers, 1, step);
  code.points = reversed(powers);
  field.progression(powers, 1, field.power(step, fcr));
  code.weights = reversed(powers);
  puncture(code, punctured);
  code.message_offset = low_first ? code.checks() : 0;
  if (low_first) {
    code.points = reversed(code.points);
    code.weights = reversed(code.weights);
  }

  code.spec = fmt::format("rs:n={},k={},{},fcr={},prim={}", n, code.dimension, field_keys(field),
                          fcr, prim);
  if (spec.has("alpha") || !field.is_binary()) code.spec += fmt::format(",alpha={}", alpha);
  if (dual) code.spec += ",basis=dual";
  if (code.interleave != 1) code.spec += fmt::format(",interleave={}", code.interleave);
  if (low_first) code.spec += ",order=low-first";
  if (punctured != 0) code.spec += fmt::format(",puncture={}", punctured);
  return code;
}

Grs read_grs(const Spec& spec, const NamedKernel& kernel) {
  spec.allow({"q", "poly", "n", "k", "points", "multipliers", "interleave"});
  Grs code;
  code.field = read_field(spec, kernel);
  const Field& field = *code.field;
  const std::uint64_t n = read_point_count(spec, "n");
  if (n > field.size()) {
    fail("{}: n={} is too long for GF({}), where n is at most {}; use a larger q=", spec.name(), n,
         field.size(), field.size());
  }
  code.dimension = read_dimension(spec, n);
  code.interleave = read_interleave(spec, n);
  code.points = read_points(spec, field, n);
  code.multipliers = field.vector(n);
  fill(code.multipliers, 1);
  if (spec.has("multipliers")) code.multipliers = read_elements(spec, "multipliers", field, n);
  if (const std::size_t zero = find(code.multipliers, 0); zero != n) {
    fail("{}: the multiplier of position {} is zero; multipliers= must all be non-zero",
         spec.name(), zero);
  }
  code.weights = lagrange_weights(field, code.points, code.multipliers);

  code.spec = fmt::format("grs:n={},k={},{}", n, code.dimension, field_keys(field));
  if (code.interleave != 1) code.spec += fmt::format(",interleave={}", code.interleave);
  if (spec.has("points")) code.spec += list_key("points", code.points);
  if (spec.has("multipliers")) code.spec += list_key("multipliers", code.multipliers);
  return code;
}

}  // namespace reedbed::detail
