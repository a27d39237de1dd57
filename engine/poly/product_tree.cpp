#include "poly/product_tree.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "poly/polynomial.hpp"
#include "poly/product.hpp"

namespace reedbed::detail {
namespace {

constexpr std::size_t kLargestLeaf = 32;
// Up to this many terms, evaluating directly is faster than any tree.
constexpr std::size_t kDirectTerms = 1024;

}  // namespace

ProductTree::ProductTree(const Field& field, ConstRow points, std::size_t terms)
    : field_(field),
      leaves_(std::bit_ceil((points.size() + kLargestLeaf - 1) / kLargestLeaf)),
      leaf_size_((points.size() + leaves_ - 1) / leaves_),
      points_(field.vector(leaves_ * leaf_size_)),
      root_inverse_(field.vector(terms)) {
  copy(points_, points);
  Vector leaf = field.vector(leaf_size_);
  for (std::size_t level = 0; leaves_ >> level != 0; ++level) {
    const std::size_t size = (leaf_size_ << level) + 1;
    Vector nodes = field.vector((leaves_ >> level) * size);
    for (std::size_t node = 0; node < leaves_ >> level; ++node) {
      const Row out = nodes.row().slice(node * size, size);
      if (level == 0) {
        copy_every(leaf, 1, points_.row().from(node), static_cast<std::ptrdiff_t>(leaves_),
                   leaf_size_);
        reversed_vanishing(field, out, leaf);
      } else {
        product_terms(field, out.clip(0, terms), denominator(level - 1, 2 * node),
                      denominator(level - 1, 2 * node + 1));
      }
    }
    denominators_.push_back(std::move(nodes));
  }
  invert_series(field, root_inverse_, denominators_.back());
}

ConstRow ProductTree::denominator(std::size_t level, std::size_t node) const {
  const std::size_t size = (leaf_size_ << level) + 1;
  return denominators_[level].row().slice(node * size, size);
}

std::size_t ProductTree::terms_at(std::size_t level, std::size_t count) const {
  return std::min(leaf_size_ << level, count);
}

void ProductTree::power_sums(Row sums, ConstRow values) const {
  if (sums.empty()) return;
  Scratch scratch;
  Row nodes = field_.row(scratch, points_.size());
  Row other = field_.zeros(scratch, points_.size());

  std::size_t size = terms_at(0, sums.size());
  copy(nodes, values);
  for (std::size_t at = 0; at < points_.size(); at += leaves_) {
    const Row term = nodes.slice(at, leaves_);
    for (std::size_t i = 0; i < size; ++i) {
      if (i != 0) field_.multiply(term, term, points_.row().from(at));
      field_.add(other.slice(i * leaves_, leaves_), other.from(i * leaves_), term);
    }
  }
  const Row series = field_.row(scratch, size);
  for (std::size_t leaf = 0; leaf < leaves_; ++leaf) {
    copy_every(series, 1, other.from(leaf), static_cast<std::ptrdiff_t>(leaves_), size);
    product_terms(field_, nodes.slice(leaf * size, size), series, denominator(0, leaf));
  }

  for (std::size_t level = 1; level < denominators_.size(); ++level) {
    const std::size_t below = std::exchange(size, terms_at(level, sums.size()));
    clear(other.first((leaves_ >> level) * size));
    for (std::size_t child = 0; child < leaves_ >> (level - 1); ++child) {
      add_product_terms(field_, other.slice(child / 2 * size, size),
                        nodes.slice(child * below, below), denominator(level - 1, child ^ 1));
    }
    std::swap(nodes, other);
  }
  product_terms(field_, sums, nodes.first(size), root_inverse_);
}

void ProductTree::evaluate(Row values, ConstRow polynomial) const {
  if (polynomial.size() <= kDirectTerms) {
    return detail::evaluate(field_, values, polynomial, points_.row().first(values.size()));
  }
  Scratch scratch;
  Row nodes = field_.row(scratch, points_.size());
  Row other = field_.row(scratch, points_.size());

  std::size_t size = terms_at(denominators_.size() - 1, polynomial.size());
  correlate(field_, nodes.first(size), polynomial, root_inverse_);
  for (std::size_t level = denominators_.size() - 1; level-- > 0;) {
    const std::size_t above = std::exchange(size, terms_at(level, polynomial.size()));
    for (std::size_t child = 0; child < leaves_ >> level; ++child) {
      correlate(field_, other.slice(child * size, size), nodes.slice(child / 2 * above, above),
                denominator(level, child ^ 1));
    }
    std::swap(nodes, other);
  }

  const Row remainder = field_.row(scratch, size);
  for (std::size_t leaf = 0; leaf < leaves_; ++leaf) {
    correlate(field_, remainder, nodes.slice(leaf * size, size), denominator(0, leaf));
    copy_every(other.from(leaf), static_cast<std::ptrdiff_t>(leaves_), remainder, 1, size);
  }
  for (std::size_t at = 0; at < values.size(); at += leaves_) {
    const Row part = values.clip(at, leaves_);
    copy(part, other.from((size - 1) * leaves_));
    for (std::size_t i = size - 1; i-- > 0;) {
      field_.add_product(part, other.from(i * leaves_), part, points_.row().from(at));
    }
  }
}

}  // namespace reedbed::detail
