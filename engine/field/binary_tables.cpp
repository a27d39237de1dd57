#include "field/binary_tables.hpp"

#include <bit>
#include <utility>

namespace reedbed::detail {
namespace {

// Fields of one size are isomorphic: send x to a root of our modulus in the kernel's field.
ByteMap find_isomorphism(const Field& field) {
  const auto product = field.kernel().inner_product;
  ByteMap powers;
  if (field.size() != 256 || !product) return powers;
  for (std::uint8_t root = 2;; ++root) {
    for (int i = 1; i < 8; ++i) powers.images[i] = product(powers.images[i - 1], root);
    if (product(powers.images[7], root) == powers(field.modulus().polynomial() & 0xff))
      return powers;
  }
}

// A binary polynomial's values at four points of the inner field, a byte each. The points have
// distinct minimal polynomials of degree 8, so the values fix any polynomial of degree below 32.
Element residues(const kernel::Kernel& kernel, Element polynomial) {
  constexpr std::uint8_t kPoints[kernel::kResidues] = {2, 3, 6, 7};
  Element all = 0;
  for (std::size_t i = 0; i < kernel::kResidues; ++i) {
    std::uint8_t value = 0;
    for (int bit = 31; bit >= 0; --bit) {
      value = static_cast<std::uint8_t>(kernel.inner_product(value, kPoints[i]) ^
                                        (polynomial >> bit & 1));
    }
    all |= Element{value} << 8 * i;
  }
  return all;
}

}  // namespace

BinaryTables::BinaryTables(const Field& field)
    : planes_(field.width() == 2),
      isomorphism_(find_isomorphism(field)),
      times_(field.kernel()),
      to_inner_(field.kernel()),
      from_inner_(field.kernel()) {
  planes_ ? build_planes(field) : build_bytes(field);
}

void BinaryTables::build_bytes(const Field& field) {
  const unsigned bits = field.modulus().degree();
  for (Element c = 0; c < field.size(); ++c) {
    times_.push_back(bits, 1, [&](Element v) { return field.multiply(c, v); });
    inverse_[inner(c)] = isomorphism_(field.inverse(c));
  }
  to_inner_.push_back(bits, 1, isomorphism_);
  from_inner_.push_back(bits, 1, isomorphism_.inverse(bits));
  for (std::uint32_t i = 0; i + 1 < field.size(); ++i) {
    exp_[i] = isomorphism_(field.power(field.generator(), i));
    log_[exp_[i]] = static_cast<std::uint8_t>(i);
  }
}

void BinaryTables::build_planes(const Field& field) {
  const unsigned bits = field.modulus().degree();
  for (Element i = 0; i < 256 + field.size() / 256; ++i) {
    const Element c = i < 256 ? i : (i - 256) << 8;
    times_.push_back(bits, 2, [&](Element v) { return field.multiply(c, v); });
  }

  // What the kernel knows of x^i, beside x^i in the field. Gauss-Jordan elimination on the first
  // column leaves in the second what each known bit stands for.
  const kernel::Kernel& kernel = field.kernel();
  std::array<std::pair<Element, Element>, 32> rows;
  for (unsigned i = 0; i < 32; ++i) {
    const Element term = Element{1} << i;
    rows[i] = {kernel.multiplies_residues ? residues(kernel, term) : term, field.power(2, i)};
  }
  to_inner_.push_back(bits, kernel::kResidues,
                      [&](Element v) { return rows[std::countr_zero(v)].first; });
  for (unsigned bit = 0; bit < 32; ++bit) {
    for (unsigned other = bit + 1; !(rows[bit].first >> bit & 1); ++other)
      std::swap(rows[bit], rows.at(other));
    for (unsigned other = 0; other < 32; ++other) {
      if (other == bit || !(rows[other].first >> bit & 1)) continue;
      rows[other].first ^= rows[bit].first;
      rows[other].second ^= rows[bit].second;
    }
  }
  from_inner_.push_back(32, 2, [&](Element v) { return rows[std::countr_zero(v)].second; });
}

void BinaryTables::describe(kernel::FieldTables& tables) const {
  tables.times = times_.data();
  tables.to_inner = to_inner_.data();
  tables.from_inner = from_inner_.data();
  tables.byte_log = log_.data();
  tables.byte_exp = exp_.data();
  tables.byte_inverse = inverse_.data();
}

}  // namespace reedbed::detail
