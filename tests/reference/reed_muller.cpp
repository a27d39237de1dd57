#include "reference/reed_muller.hpp"

#include <algorithm>
#include <set>

namespace reedbed::reference {
namespace {

// The exponents of every monomial, in lexicographic order.
std::vector<Word> monomials(std::size_t vars, std::size_t degree) {
  if (vars == 0) return {Word{}};
  std::vector<Word> all;
  for (Symbol first = 0; first <= degree; ++first) {
    for (Word rest : monomials(vars - 1, degree - first)) {
      rest.insert(rest.begin(), first);
      all.push_back(rest);
    }
  }
  return all;
}

Word encode(const ReedMuller& code, const std::vector<Word>& exponents, WordView message) {
  const Field& field = code.field;
  const std::size_t n = code.points.size();
  Words powers(n, code.degree + 1);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t e = 0; e <= code.degree; ++e) powers[i][e] = field.power(code.points[i], e);
  }
  Word word(code.length());
  for (std::size_t position = 0; position < word.size(); ++position) {
    for (std::size_t i = 0; i < exponents.size(); ++i) {
      Symbol term = message[i];
      for (std::size_t axis = code.vars, rest = position; axis-- > 0; rest /= n)
        term = field.multiply(term, powers[rest % n][exponents[i][axis]]);
      word[position] = field.add(word[position], term);
    }
  }
  return word;
}

Word values_of(const ReedMuller& code, WordView polynomial) {
  Word values;
  for (const Symbol point : code.points) values.push_back(code.field.evaluate(polynomial, point));
  return values;
}

// By Gauss and Jordan. Each equation ends with its right side, and free unknowns are 0. The result
// means nothing if there is no solution.
Word solve(const Field& field, std::vector<Word> equations, std::size_t unknowns) {
  std::vector<std::size_t> pivots;
  for (std::size_t column = 0; column < unknowns; ++column) {
    const auto top = equations.begin() + static_cast<std::ptrdiff_t>(pivots.size());
    const auto found =
        std::find_if(top, equations.end(), [&](const Word& each) { return each[column] != 0; });
    if (found == equations.end()) continue;
    std::iter_swap(top, found);
    const Symbol inverse = field.divide(1, (*top)[column]);
    for (Symbol& entry : *top) entry = field.multiply(entry, inverse);
    for (Word& other : equations) {
      const Symbol factor = &other == &*top ? 0 : other[column];
      for (std::size_t j = column; factor != 0 && j <= unknowns; ++j)
        other[j] = field.subtract(other[j], field.multiply(factor, (*top)[j]));
    }
    pivots.push_back(column);
  }
  Word solution(unknowns);
  for (std::size_t i = 0; i < pivots.size(); ++i) solution[pivots[i]] = equations[i].back();
  return solution;
}

// REED-SOLOMON-DECODER, by Welch and Berlekamp: N(x) = y E(x) on the kept symbols, with E monic.
// Past half the distance, N / E is just some polynomial of the degree.
Word decode_kept(const ReedMuller& code, WordView line, WordView kept, std::size_t degree) {
  const Field& field = code.field;
  const std::size_t errors = (kept.size() - degree - 1) / 2;
  const std::size_t terms = errors + degree + 1;
  std::vector<Word> equations;
  for (const Symbol i : kept) {
    Word equation{1};
    while (equation.size() < terms)
      equation.push_back(field.multiply(equation.back(), code.points[i]));
    for (std::size_t e = 0; e <= errors; ++e) {
      const Symbol product = field.multiply(line[i], equation[e]);
      equation.push_back(e < errors ? field.subtract(0, product) : product);
    }
    equations.push_back(equation);
  }
  Word solution = solve(field, equations, terms + errors);
  Word quotient(degree + 1);
  for (std::size_t e = degree + 1; e-- > 0;) {
    quotient[e] = solution[e + errors];
    for (std::size_t j = 0; j < errors; ++j)
      solution[e + j] =
          field.subtract(solution[e + j], field.multiply(quotient[e], solution[terms + j]));
  }
  return quotient;
}

// RS-SOFT-DECODER, by Forney: erases at every threshold. With no doubts there is one, and this is
// the plain decoder that Algorithm 1 calls.
std::optional<Word> decode_line(const ReedMuller& code, const WeightedWord& line,
                                std::size_t degree) {
  for (const std::uint64_t threshold : std::set(line.doubts.begin(), line.doubts.end())) {
    Word kept;
    for (Symbol i = 0; i < line.doubts.size(); ++i) {
      if (line.doubts[i] <= threshold) kept.push_back(i);
    }
    if (kept.size() <= degree) continue;
    Word polynomial = decode_kept(code, line.symbols, kept, degree);
    if (line.distance(values_of(code, polynomial)) < line.scale * (code.points.size() - degree))
      return polynomial;
  }
  return std::nullopt;
}

// REED-MULLER-DECODER. `rest` is the paper's r_i, `guesses` its f_i and `term` its Q_i.
std::optional<Word> decode(const ReedMuller& code, WeightedWord rest, std::size_t vars,
                           std::size_t degree) {
  if (vars == 1) {
    const auto polynomial = decode_line(code, rest, degree);
    return polynomial ? std::optional(values_of(code, *polynomial)) : std::nullopt;
  }
  const Field& field = code.field;
  const std::size_t n = code.points.size();
  Word output(rest.symbols.size());
  for (std::size_t i = 0; i <= degree; ++i) {
    WeightedWord guesses{{}, {}, rest.scale * (n - degree + i)};
    for (std::size_t start = 0; start < output.size(); start += n) {
      const WeightedWord row{{&rest.symbols[start], &rest.symbols[start] + n},
                             {&rest.doubts[start], &rest.doubts[start] + n},
                             rest.scale};
      const auto found = decode_line(code, row, degree - i);
      guesses.symbols.push_back(found ? found->back() : 0);
      guesses.doubts.push_back(found ? row.distance(values_of(code, *found)) : guesses.scale);
    }
    const auto term = decode(code, guesses, vars - 1, i);
    if (!term) return std::nullopt;
    for (std::size_t j = 0; j < output.size(); ++j) {
      const Symbol value =
          field.multiply((*term)[j / n], field.power(code.points[j % n], degree - i));
      rest.symbols[j] = field.subtract(rest.symbols[j], value);
      output[j] = field.add(output[j], value);
    }
  }
  return output;
}

}  // namespace

std::size_t ReedMuller::length() const {
  std::size_t product = 1;
  for (std::size_t i = 0; i < vars; ++i) product *= points.size();
  return product;
}

std::size_t ReedMuller::distance() const {
  return length() / points.size() * (points.size() - degree);
}

Model model(const ReedMuller& code) {
  const Field& field = code.field;
  std::string spec = "rm:q=" + std::to_string(field.size()) + ",vars=" + std::to_string(code.vars) +
                     ",degree=" + std::to_string(code.degree);
  if (field.size() != field.prime()) spec += ",poly=" + std::to_string(field.poly());
  for (std::size_t i = 0; i < code.points.size(); ++i)
    spec.append(i == 0 ? ",points=" : "/").append(std::to_string(code.points[i]));
  const std::vector<Word> exponents = monomials(code.vars, code.degree);
  return {spec, field, code.length(), exponents.size(),
          [code, exponents](WordView message) { return encode(code, exponents, message); }};
}

std::uint64_t WeightedWord::distance(WordView codeword) const {
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < symbols.size(); ++i)
    sum += symbols[i] == codeword[i] ? doubts[i] : 2 * scale - doubts[i];
  return sum;
}

std::optional<Word> kim_kopparty(const ReedMuller& code, const WeightedWord& word) {
  auto output = decode(code, word, code.vars, code.degree);
  if (output && word.distance(*output) >= word.scale * code.distance()) output.reset();
  return output;
}

}  // namespace reedbed::reference
