#include "reference/reed_solomon.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace reedbed::reference {
namespace {

// CCSDS 131.0-B: the images of bits 7 ... 0.
using BasisChange = std::array<Symbol, 8>;
constexpr BasisChange kToDual{0x8d, 0xef, 0xec, 0x86, 0xfa, 0x99, 0xaf, 0x7b};
constexpr BasisChange kFromDual{0xc5, 0x42, 0x2e, 0xfd, 0xf0, 0x79, 0xac, 0xcc};

void change_basis(Word& word, const BasisChange& rows) {
  for (Symbol& symbol : word) {
    Symbol image = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) image ^= rows[i] * (symbol >> (7 - i) & 1);
    symbol = image;
  }
}

// Highest power first.
Word generator(const Field& field, const Cyclic& code) {
  const Symbol step = field.power(code.alpha.value_or(field.default_alpha()), code.prim);
  Word product{1};
  for (std::size_t i = 0; i < code.n - code.k; ++i) {
    const Symbol root = field.power(step, code.fcr + i);
    product.push_back(0);
    for (std::size_t j = product.size() - 1; j > 0; --j) {
      product[j] = field.subtract(product[j], field.multiply(product[j - 1], root));
    }
  }
  return product;
}

// m(x) x^r - (m(x) x^r mod g(x)), highest power first.
Word append_parity(const Field& field, const Word& generator, const Word& message) {
  Word rest = message;
  rest.resize(message.size() + generator.size() - 1);
  for (std::size_t i = 0; i < message.size(); ++i) {
    const Symbol quotient = rest[i];
    for (std::size_t j = 0; j < generator.size(); ++j) {
      rest[i + j] = field.subtract(rest[i + j], field.multiply(quotient, generator[j]));
    }
  }
  Word word = message;
  for (std::size_t i = message.size(); i < rest.size(); ++i) {
    word.push_back(field.subtract(0, rest[i]));
  }
  return word;
}

std::string key(const char* name, std::uint64_t value) {
  return std::string(",") + name + "=" + std::to_string(value);
}

std::string key(const char* name, const Word& list) {
  std::string text;
  for (const Symbol item : list)
    text += text.empty() ? key(name, item) : '/' + std::to_string(item);
  return text;
}

std::string keys(const Field& field) {
  const bool odd_prime = field.size() == field.prime() && field.prime() != 2;
  return key("q", field.size()) + (odd_prime ? "" : key("poly", field.poly()));
}

std::string spec(const Field& field, const Cyclic& code) {
  std::string text = "rs:n=" + std::to_string(code.n) + key("k", code.k) +
                     (code.prime == 2 ? key("poly", code.poly) : keys(field)) +
                     key("fcr", code.fcr) + key("prim", code.prim);
  if (code.alpha) text += key("alpha", *code.alpha);
  if (code.dual_basis) text += ",basis=dual";
  if (code.low_first) text += ",order=low-first";
  if (code.puncture != 0) text += key("puncture", code.puncture);
  if (code.interleave != 1) text += key("interleave", code.interleave);
  return text;
}

}  // namespace

Model model(const Cyclic& code) {
  const Field field(code.poly, code.prime);
  const auto encode = [field, code, divisor = generator(field, code)](WordView message) {
    Word word(message.begin(), message.end());
    if (code.low_first) std::reverse(word.begin(), word.end());
    if (code.dual_basis) change_basis(word, kFromDual);
    word = append_parity(field, divisor, word);
    word.resize(code.n - code.puncture);
    if (code.dual_basis) change_basis(word, kToDual);
    if (code.low_first) std::reverse(word.begin(), word.end());
    return word;
  };
  return {spec(field, code), field, code.n - code.puncture, code.k, encode};
}

Model model(const Evaluation& code) {
  const Field field(code.poly, code.prime);
  Word points = code.points;
  if (points.empty()) {
    points.resize(code.n);
    std::iota(points.begin(), points.end(), Symbol{0});
  }
  const Word multipliers = code.multipliers.empty() ? Word(code.n, 1) : code.multipliers;
  const auto encode = [field, points, multipliers](WordView message) {
    Word word;
    for (std::size_t i = 0; i < points.size(); ++i) {
      word.push_back(field.multiply(multipliers[i], field.evaluate(message, points[i])));
    }
    return word;
  };
  const std::string text = "grs:n=" + std::to_string(code.n) + key("k", code.k) + keys(field) +
                           key("points", code.points) + key("multipliers", code.multipliers);
  return {text, field, code.n, code.k, encode};
}

}  // namespace reedbed::reference
