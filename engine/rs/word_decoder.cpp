#include "rs/word_decoder.hpp"

#include <algorithm>

#include "poly/polynomial.hpp"
#include "poly/product.hpp"

namespace reedbed::detail {

void Errata::remove_from(const Field& field, Row word) const {
  for (std::size_t i = 0; i < positions.size(); ++i)
    word.set(positions[i], field.subtract(word[positions[i]], values[i]));
}

WordDecoder::WordDecoder(const Field& field, ConstRow points, ConstRow weights,
                         std::size_t most_checks)
    : field_(field),
      points_(points),
      weights_(weights),
      point_set_(PointSet::make(field, points, most_checks + 1)) {}

void WordDecoder::compute_syndromes(Row syndromes, ConstRow word) const {
  Scratch scratch;
  const Row weighted = field_.row(scratch, word.size());
  field_.multiply(weighted, word, weights_);
  point_set_->power_sums(syndromes, weighted);
}

std::optional<Errata> WordDecoder::find_errata(Scratch& home, ConstRow syndromes,
                                               std::span<const Position> erasures,
                                               std::size_t radius, KeySolver solve) const {
  const std::size_t erased = erasures.size();
  if (erased > syndromes.size()) return std::nullopt;
  if (is_zero(syndromes)) return Errata{};

  // Forney's syndromes: what the errors alone contribute, once the erasures' locator is applied.
  const Row erased_points = field_.row(home, erased);
  const Row erasure_recurrence = field_.row(home, erased + 1);
  const Row remaining = field_.row(home, syndromes.size() - erased);
  pick(erased_points, points_, erasures);
  reversed_vanishing(field_, erasure_recurrence, erased_points);
  product_terms(field_, remaining, syndromes, erasure_recurrence, erased);

  Row error_recurrence = field_.row(home, remaining.size() + 1);
  const std::size_t errors = solve(error_recurrence, remaining);
  if (errors > std::min(radius, remaining.size() / 2)) return std::nullopt;
  error_recurrence = error_recurrence.first(errors + 1);

  const Errata errata{home.take<Position>(errors + erased), field_.row(home, errors + erased)};
  const auto roots = errata.positions.first(errors);
  if (!find_roots(error_recurrence, roots)) return std::nullopt;
  const auto is_root = [&](Position p) {
    return std::binary_search(roots.begin(), roots.end(), p);
  };
  if (std::any_of(erasures.begin(), erasures.end(), is_root)) return std::nullopt;
  std::copy(erasures.begin(), erasures.end(), roots.end());

  const Row recurrence = field_.row(home, errors + erased + 1);
  product_terms(field_, recurrence, error_recurrence, erasure_recurrence);
  find_values(errata, syndromes, recurrence);
  return errata;
}

bool WordDecoder::correct(Row word, std::size_t checks, std::span<const Position> erasures,
                          std::size_t radius, KeySolver solve) const {
  Scratch scratch;
  const Row syndromes = field_.row(scratch, checks);
  compute_syndromes(syndromes, word);
  const auto errata = find_errata(scratch, syndromes, erasures, radius, solve);
  if (errata) errata->remove_from(field_, word);
  return errata.has_value();
}

// Chien search. True if the locator has as many roots among the points as its degree.
bool WordDecoder::find_roots(ConstRow recurrence, std::span<Position> roots) const {
  if (roots.empty()) return true;
  Scratch scratch;
  const Row locator = field_.row(scratch, recurrence.size());
  const Row values = field_.row(scratch, points_.size());
  copy_reversed(locator, recurrence);
  point_set_->evaluate(values, locator);
  std::size_t next = 0;
  for (Position& root : roots) {
    next = find(values, 0, next);
    if (next == values.size()) return false;
    root = static_cast<Position>(next++);
  }
  return true;
}

// Forney's formula: the weighted error at a root is the evaluator over the locator's derivative.
void WordDecoder::find_values(const Errata& errata, ConstRow syndromes, ConstRow recurrence) const {
  const std::size_t count = errata.positions.size();
  Scratch scratch;
  const Row work = field_.row(scratch, count + 1);
  const Row polynomial = field_.row(scratch, count);
  const Row divisors = field_.row(scratch, count);
  product_terms(field_, work.first(count), syndromes, recurrence);
  copy_reversed(polynomial, work.first(count));
  evaluate_at(errata.values, polynomial, errata.positions);

  copy_reversed(work, recurrence);
  differentiate(field_, polynomial, work);
  evaluate_at(divisors, polynomial, errata.positions);
  pick(work, weights_, errata.positions);
  field_.multiply(divisors, divisors, work);
  field_.invert(divisors);
  field_.multiply(errata.values, errata.values, divisors);
}

void WordDecoder::evaluate_at(Row values, ConstRow polynomial,
                              std::span<const Position> positions) const {
  // Evaluating everywhere costs about as much as this many terms at each point, or fewer.
  constexpr std::size_t kTermsAtEachPoint = 1024;
  const std::size_t count = positions.size();
  Scratch scratch;
  if (count * count > points_.size() * std::min(count / 4, kTermsAtEachPoint) ||
      points_.row().bytes() <= 512) {
    const Row everywhere = field_.row(scratch, points_.size());
    point_set_->evaluate(everywhere, polynomial);
    return pick(values, everywhere, positions);
  }
  const Row points = field_.row(scratch, count);
  pick(points, points_, positions);
  evaluate(field_, values, polynomial, points);
}

}  // namespace reedbed::detail
