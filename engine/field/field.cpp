#include "field/field.hpp"

#include <algorithm>

#include "field/binary_tables.hpp"
#include "field/subspaces.hpp"

namespace reedbed::detail {

Field::Field(const Modulus& modulus, const NamedKernel& kernel)
    : modulus_(modulus),
      kernel_(*kernel.functions),
      generator_(modulus.least_generator()),
      width_(size() > kLargestTabled        ? 4
             : size() > 256 || !is_binary() ? 2
                                            : 1) {
  tables_.size = size();
  tables_.degree = modulus.degree();
  tables_.modulus = is_binary() ? modulus.polynomial() : modulus.prime();
  if (size() <= kLargestTabled) build_logs();

  if (is_binary() && width_ == 4) {
    ops_ = kernel.carryless_rows;
    tables_.barrett = modulus.quotient_of_square();
  } else if (is_binary()) {
    ops_ = width_ == 1 ? &kernel_.byte_rows : &kernel_.plane_rows;
    binary_tables_ = std::make_unique<BinaryTables>(*this);
    binary_tables_->describe(tables_);
  } else if (modulus.degree() == 1) {
    ops_ = width_ == 2 ? &kernel_.short_prime_rows : &kernel_.long_prime_rows;
    const std::uint32_t p = modulus.prime();
    std::uint32_t inverse = p;  // right in 3 bits, and each of Newton's steps doubles that
    for (int step = 0; step < 4; ++step) inverse *= 2 - p * inverse;
    tables_.modulus_inverse = inverse;
    tables_.r_squared = modulus.power(2, 16 * width_);
  } else {
    ops_ = &kernel::kPrimePowerRows;
    for (std::size_t i = 0; i < exp_.size(); ++i) {
      const Element low = exp_[i] % modulus.prime();
      successor_.push_back(static_cast<std::uint16_t>(exp_[i] - low + (low + 1) % modulus.prime()));
    }
    tables_.successor = successor_.data();
  }
  if (is_binary()) subspaces_ = std::make_unique<Subspaces>(*this);
}

Field::~Field() = default;

void Field::build_logs() {
  const std::size_t period = size() - 1;
  log_.resize(size());
  inverse_.resize(size());
  exp_.resize(2 * period);
  Element x = 1;
  for (std::size_t i = 0; i < period; ++i, x = modulus_.multiply(x, generator_)) {
    exp_[i] = exp_[i + period] = static_cast<std::uint16_t>(x);
    log_[x] = static_cast<std::uint16_t>(i);
  }
  for (std::size_t i = 0; i < period; ++i) inverse_[exp_[i]] = exp_[period - i];
  tables_.log = log_.data();
  tables_.exp = exp_.data();
  tables_.inverse = inverse_.data();
}

Element Field::add_odd(Element a, Element b) const {
  if (modulus_.degree() == 1) return a + b - (a + b >= modulus_.prime() ? modulus_.prime() : 0);
  if (a == 0 || b == 0) return a | b;
  return multiply(a, successor_[log_[b] + (size() - 1) - log_[a]]);
}

Element Field::power(Element a, std::uint64_t exponent) const {
  if (a == 0) return exponent == 0;
  exponent %= size() - 1;
  if (tables_.log) return exp_[exponent * log_[a] % (size() - 1)];
  Element result = 1;
  for (; exponent != 0; exponent >>= 1, a = multiply(a, a)) {
    if (exponent & 1) result = multiply(result, a);
  }
  return result;
}

Row Field::zeros(Scratch& scratch, std::size_t size) const {
  const Row result = row(scratch, size);
  clear(result);
  return result;
}

Row Field::clone(Scratch& scratch, ConstRow original) const {
  const Row result = row(scratch, original.size());
  copy(result, original);
  return result;
}

// Without tables, Montgomery's trick: 1 / a = b / (a b), on the two halves of the row.
void Field::invert(Row values) const {
  const std::size_t half = tables_.log ? 0 : values.size() / 2;
  for (std::size_t i = 2 * half; i < values.size(); ++i) values.set(i, inverse(values[i]));
  if (half == 0) return;
  Scratch scratch;
  const Row a = values.first(half);
  const Row b = values.slice(half, half);
  const Row old_a = clone(scratch, a);
  const Row both = row(scratch, half);
  multiply(both, a, b);
  invert(both);
  multiply(a, both, b);
  multiply(b, both, old_a);
}

void Field::progression(Row out, Element first, Element ratio) const {
  constexpr std::size_t kSingly = 16;
  std::size_t done = 0;
  for (Element term = first; done < std::min(out.size(), kSingly); term = multiply(term, ratio))
    out.set(done++, term);
  for (Element leap = power(ratio, kSingly); done < out.size();
       done *= 2, leap = multiply(leap, leap)) {
    scale(out.clip(done, done), leap, out);
  }
}

}  // namespace reedbed::detail
