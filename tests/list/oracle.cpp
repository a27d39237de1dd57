#include "oracle.hpp"

#include <algorithm>
#include <set>

#include "reference/brute_force.hpp"

namespace reedbed::test {
namespace {

using reference::Field;

// Lagrange's formula.
Word codeword_through(const Field& field, const Word& points, const Guesses& chosen) {
  Word codeword(points.size());
  for (const Guess& guess : chosen) {
    const auto product_at = [&](Symbol x) {
      Symbol product = 1;
      for (const Guess& other : chosen) {
        if (&other == &guess) continue;
        product = field.multiply(product, field.subtract(x, points[other.position]));
      }
      return product;
    };
    const Symbol scale = field.divide(guess.symbol, product_at(points[guess.position]));
    for (std::size_t i = 0; i < points.size(); ++i) {
      codeword[i] = field.add(codeword[i], field.multiply(scale, product_at(points[i])));
    }
  }
  return codeword;
}

void choose(const reference::Evaluation& code, std::span<const Guess> rest, Guesses& chosen,
            std::set<Word>& found) {
  if (chosen.size() == code.k) {
    found.insert(codeword_through(Field(code.poly, code.prime), code.points, chosen));
    return;
  }
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (!chosen.empty() && chosen.back().position == rest[i].position) continue;
    chosen.push_back(rest[i]);
    choose(code, rest.subspan(i + 1), chosen, found);
    chosen.pop_back();
  }
}

}  // namespace

std::optional<Parameters> least_parameters(std::size_t n, std::size_t k, std::size_t errors) {
  if (errors >= n || (n - errors) * (n - errors) <= (k - 1) * n) return std::nullopt;
  for (std::uint64_t s = 1;; ++s) {
    const std::uint64_t constraints = n * s * (s + 1) / 2;
    std::uint64_t monomials = 0;
    for (std::uint64_t j = 0; j * (k - 1) < s * (n - errors); ++j) {
      monomials += s * (n - errors) - j * (k - 1);
      if (monomials <= constraints) continue;
      const auto size = static_cast<double>(constraints);
      return Parameters{s, j, static_cast<double>(j + 1) * size * size / 2};
    }
  }
}

bool affordable(std::size_t n, std::size_t k, std::size_t errors, double work) {
  const auto least = least_parameters(n, k, errors);
  return least && least->work <= work;
}

Words every_codeword(const reference::Model& model) {
  const Words messages = reference::every_word(model.field.size(), model.dimension);
  Words codewords(messages.count(), model.length);
  for (std::size_t i = 0; i < messages.count(); ++i) {
    std::ranges::copy(model.encode(messages[i]), codewords[i].begin());
  }
  return codewords;
}

Words codewords_through(const reference::Evaluation& code, const Guesses& guesses) {
  std::set<Word> found;
  Guesses chosen;
  choose(code, guesses, chosen, found);
  Words codewords(found.size(), code.n);
  std::size_t i = 0;
  for (const Word& codeword : found) std::ranges::copy(codeword, codewords[i++].begin());
  return codewords;
}

Guesses guesses_of(WordView word, WordView erased) {
  Guesses guesses;
  for (std::uint32_t i = 0; i < word.size(); ++i) {
    if (erased.empty() || erased[i] == 0) guesses.push_back({i, word[i]});
  }
  return guesses;
}

Candidates rate(const Words& codewords, const Guesses& guesses) {
  Candidates all;
  for (std::size_t i = 0; i < codewords.count(); ++i) {
    Candidate candidate{0, 0, {}, codewords.copy(i)};
    for (auto guess = guesses.begin(); guess != guesses.end();) {
      const std::uint32_t position = guess->position;
      const std::uint64_t before = candidate.score;
      for (; guess != guesses.end() && guess->position == position; ++guess) {
        if (guess->symbol == candidate.codeword[position]) candidate.score += guess->weight;
      }
      candidate.distance += candidate.score == before;
    }
    all.push_back(std::move(candidate));
  }
  return all;
}

Candidates within(const Candidates& all, std::size_t radius) {
  Candidates some;
  for (const Candidate& candidate : all) {
    if (candidate.distance <= radius) some.push_back(candidate);
  }
  return some;
}

Candidates scoring(const Candidates& all, std::uint64_t score) {
  Candidates some;
  for (const Candidate& candidate : all) {
    if (candidate.score >= score) some.push_back(candidate);
  }
  return some;
}

testing::AssertionResult same_list(const reference::Model& model, Candidates actual,
                                   Candidates expected, Order order) {
  const auto better = [&](const Candidate& a, const Candidate& b) {
    return order == Order::kNearestFirst ? a.distance < b.distance : a.score > b.score;
  };
  if (!std::ranges::is_sorted(actual, better)) {
    return testing::AssertionFailure() << "the list is not best first";
  }
  for (Candidate& candidate : actual) {
    if (model.encode(candidate.message) != candidate.codeword) {
      return testing::AssertionFailure()
             << testing::PrintToString(candidate.codeword) << " is not its message's codeword";
    }
    candidate.message.clear();
  }
  for (Candidates* list : {&actual, &expected}) std::ranges::sort(*list, {}, &Candidate::codeword);
  if (actual == expected) return testing::AssertionSuccess();
  auto failure = testing::AssertionFailure();
  for (const Candidates* list : {&actual, &expected}) {
    failure << (list == &actual ? "listed:" : "\nexpected:");
    for (const Candidate& candidate : *list) {
      failure << "\n  " << testing::PrintToString(candidate.codeword) << " at distance "
              << candidate.distance << " with score " << candidate.score;
    }
  }
  return failure;
}

}  // namespace reedbed::test
