#include "spec/rs_spec.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/fail.hpp"
#include "spec/field_spec.hpp"

namespace reedbed::detail {
namespace {

constexpr std::uint64_t kMaxInterleave = 4096;

// Berlekamp's dual basis, as CCSDS 131.0-B gives it for 0x187.
constexpr std::uint32_t kDualModulus = 0x187;
constexpr ByteMap kToDual{{0x7b, 0xaf, 0x99, 0xfa, 0x86, 0xec, 0xef, 0x8d}};

std::size_t read_dimension(const Spec& spec, std::uint64_t n) {
  const std::uint64_t k = spec.required_number("k");
  if (k == 0 || k > n) {
    fail("{}: k={} must be from 1 to n={}; k is the number of message symbols", spec.name(), k, n);
  }
  return k;
}

std::size_t read_interleave(const Spec& spec) {
  const std::uint64_t depth = spec.number("interleave").value_or(1);
  if (depth == 0 || depth > kMaxInterleave) {
    fail("{}: interleave={} must be from 1 to {}", spec.name(), depth, kMaxInterleave);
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
  const Element x = field.size() == 2 ? 1 : 2;
  if (field.order(x) != field.size() - 1) {
    fail("{}: poly={:#x} is not primitive: x has order {}, not {}; give alpha={} or another poly=",
         spec.name(), field.modulus(), field.order(x), field.size() - 1, field.generator());
  }
  return x;
}

// Leaves out the last positions. What remains is checked by the polynomials that vanish there.
void puncture(Grs& code, std::size_t count) {
  const Field& field = *code.field;
  for (; count != 0; --count) {
    const Element gone = code.points.back();
    code.points.pop_back();
    code.weights.pop_back();
    for (std::size_t j = 0; j < code.length(); ++j) {
      code.weights[j] = field.multiply(code.weights[j], code.points[j] ^ gone);
    }
  }
}

}  // namespace

Grs read_rs(const Spec& spec) {
  spec.allow(
      {"n", "k", "poly", "q", "alpha", "fcr", "prim", "basis", "interleave", "order", "puncture"});
  Grs code;
  code.field = read_field(spec);
  const Field& field = *code.field;
  const std::uint64_t n = spec.required_number("n");
  if (n >= field.size()) {
    fail("{}: n={} is too long for GF({}), where n is at most {}; use a wider poly=, or grs:",
         spec.name(), n, field.size(), field.size() - 1);
  }
  code.dimension = read_dimension(spec, n);
  code.interleave = read_interleave(spec);

  const Element alpha = read_alpha(spec, field);
  const std::uint64_t fcr = spec.number("fcr").value_or(0);
  const std::uint64_t prim = spec.number("prim").value_or(1);
  const Element step = field.power(alpha, prim);
  if (field.order(step) < n) {
    fail(
        "{}: with prim={} and alpha={}, alpha^prim has order {}, so n={} positions cannot be told "
        "apart; "
        "prim is an exponent, and should share no factor with {}",
        spec.name(), prim, alpha, field.order(step), n, field.size() - 1);
  }
  const bool dual = spec.choice("basis", {"conventional", "dual"}) == 1;
  if (dual && (field.size() != 256 || field.modulus() != kDualModulus)) {
    fail("{}: basis=dual is defined only for poly={:#x}; use that, or basis=conventional",
         spec.name(), kDualModulus);
  }
  if (dual) code.to_wire = kToDual;
  const bool low_first = spec.choice("order", {"high-first", "low-first"}) == 1;
  const std::uint64_t punctured = spec.number("puncture").value_or(0);
  if (punctured > n - code.dimension) {
    fail("{}: puncture={} is more than the {} parity symbols", spec.name(), punctured,
         n - code.dimension);
  }

  code.points.resize(n);
  code.weights.resize(n);
  const Element weight_step = field.power(step, fcr);
  Element point = 1;
  Element weight = 1;
  for (std::size_t j = n; j-- > 0;) {
    code.points[j] = point;
    code.weights[j] = weight;
    point = field.multiply(point, step);
    weight = field.multiply(weight, weight_step);
  }
  puncture(code, punctured);
  code.message_offset = low_first ? code.checks() : 0;
  if (low_first) {
    std::reverse(code.points.begin(), code.points.end());
    std::reverse(code.weights.begin(), code.weights.end());
  }

  code.spec = fmt::format("rs:n={},k={},{},fcr={},prim={}", n, code.dimension, field_keys(field),
                          fcr, prim);
  if (spec.has("alpha")) code.spec += fmt::format(",alpha={}", alpha);
  if (dual) code.spec += ",basis=dual";
  if (code.interleave != 1) code.spec += fmt::format(",interleave={}", code.interleave);
  if (low_first) code.spec += ",order=low-first";
  if (punctured != 0) code.spec += fmt::format(",puncture={}", punctured);
  return code;
}

Grs read_grs(const Spec& spec) {
  spec.allow({"q", "poly", "n", "k", "points", "multipliers", "interleave"});
  Grs code;
  code.field = read_field(spec);
  const Field& field = *code.field;
  const std::uint64_t n = !spec.has("n") && spec.has("points") ? spec.list("points")->size()
                                                               : spec.required_number("n");
  if (n > field.size()) {
    fail("{}: n={} is too long for GF({}), where n is at most {}; use a larger q=", spec.name(), n,
         field.size(), field.size());
  }
  code.dimension = read_dimension(spec, n);
  code.interleave = read_interleave(spec);
  code.points = read_points(spec, field, n);
  code.multipliers = spec.has("multipliers") ? read_elements(spec, "multipliers", field, n)
                                             : std::vector<Element>(n, 1);
  const auto zero = std::find(code.multipliers.begin(), code.multipliers.end(), 0);
  if (zero != code.multipliers.end()) {
    fail("{}: the multiplier of position {} is zero; multipliers= must all be non-zero",
         spec.name(), zero - code.multipliers.begin());
  }
  code.weights = dual_scales(field, code.points, code.multipliers);

  code.spec = fmt::format("grs:n={},k={},{}", n, code.dimension, field_keys(field));
  if (code.interleave != 1) code.spec += fmt::format(",interleave={}", code.interleave);
  if (spec.has("points")) code.spec += fmt::format(",points={}", fmt::join(code.points, "/"));
  if (spec.has("multipliers")) {
    code.spec += fmt::format(",multipliers={}", fmt::join(code.multipliers, "/"));
  }
  return code;
}

}  // namespace reedbed::detail
