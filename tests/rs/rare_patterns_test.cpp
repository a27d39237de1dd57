// Error patterns that random tests seldom meet, built on purpose.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "reference/reed_solomon.hpp"
#include "support/settings.hpp"
#include "support/transmission.hpp"

namespace reedbed::test {
namespace {

using reference::Cyclic;
using reference::Evaluation;
using reference::Field;
using reference::Model;

// A code whose syndromes are S_j = sum of word[i] * multipliers[i] * locators[i]^j, for j < n - k.
struct CheckedCode {
  Model model;
  Word locators;
  Word multipliers;
};

// The product of locators[i] - locators[other] over the others.
Symbol differences(const CheckedCode& code, std::size_t i, WordView others) {
  const Field& field = code.model.field;
  Symbol product = 1;
  for (const Symbol other : others) {
    if (other == i) continue;
    product = field.multiply(product, field.subtract(code.locators[i], code.locators[other]));
  }
  return product;
}

CheckedCode checked(const Cyclic& cyclic) {
  CheckedCode code{model(cyclic), {}, {}};
  const Field& field = code.model.field;
  for (std::size_t i = 0; i < cyclic.n; ++i) {
    code.locators.push_back(field.power(field.default_alpha(), cyclic.prim * (cyclic.n - 1 - i)));
    code.multipliers.push_back(field.power(code.locators.back(), cyclic.fcr));
  }
  return code;
}

// For the default points and multipliers.
CheckedCode checked(const Evaluation& evaluation) {
  CheckedCode code{model(evaluation), Word(evaluation.n), {}};
  std::iota(code.locators.begin(), code.locators.end(), Symbol{0});
  for (std::size_t i = 0; i < evaluation.n; ++i) {
    code.multipliers.push_back(code.model.field.divide(1, differences(code, i, code.locators)));
  }
  return code;
}

std::vector<CheckedCode> checked_codes() {
  return {checked(Cyclic{255, 223, 0x187, 112, 11}),
          checked(Cyclic{48, 35}),
          checked(Cyclic{15, 5, 0x13, 1}),
          checked(Cyclic{63, 40, 0x43, 3}),
          checked(Evaluation{256, 236}),
          checked(Evaluation{32, 16, 0x25})};
}

// Adds errors at `positions` whose syndromes S_first ... are zero for a run of one fewer than there
// are positions: Lagrange's weights sum to zero against every lower power. The point 0 has no
// negative powers, so with it among the positions only a run from S_0 is complete.
void add_silent_errors(const CheckedCode& code, Transmission& transmission, std::size_t word,
                       WordView positions, std::size_t first, Random& random) {
  const Field& field = code.model.field;
  const Symbol scale = random.symbol_other_than(0, field.size());
  for (const Symbol i : positions) {
    const Symbol weight = field.multiply(code.multipliers[i], field.power(code.locators[i], first));
    const Symbol error =
        field.divide(scale, field.multiply(weight, differences(code, i, positions)));
    transmission.set(word, i, field.add(transmission.sent()[word][i], error));
  }
}

Symbol syndrome(const CheckedCode& code, WordView word, std::size_t j) {
  const Field& field = code.model.field;
  Symbol sum = 0;
  for (std::size_t i = 0; i < word.size(); ++i) {
    const Symbol weight = field.multiply(code.multipliers[i], field.power(code.locators[i], j));
    sum = field.add(sum, field.multiply(word[i], weight));
  }
  return sum;
}

// Berlekamp and Massey read the syndromes from the lowest, and Euclid from the highest.
std::size_t either_end_or_middle(std::size_t last, Random& random) {
  const std::size_t starts[] = {0, last, random.between(0, last)};
  return starts[random.below(std::size(starts))];
}

// Runs `damage` on each word of a tile-sized batch, and of some batches of one.
template <class Damage>
void expect_contract_with(const Model& model, Random& random, const Damage& damage) {
  const Codec codec(model.spec);
  std::vector<std::size_t> counts(scaled(40), 1);
  counts.push_back(scaled(400) + 16);
  for (const std::size_t count : counts) {
    Transmission transmission(codec, count, random);
    for (std::size_t word = 0; word < count; ++word) damage(transmission, word);
    transmission.expect_contract(model);
  }
}

TEST(RarePatterns, SilentErrorsDoZeroTheSyndromes) {
  Random random;
  for (const CheckedCode& code : checked_codes()) {
    const Codec codec(code.model.spec);
    Transmission transmission(codec, 1, random);
    add_silent_errors(code, transmission, 0, Word{1, 4, 9, 12}, 2, random);
    for (std::size_t j = 1; j <= 5; ++j) {
      EXPECT_EQ(syndrome(code, transmission.received()[0], j) == 0, j >= 2 && j <= 4) << "S_" << j;
    }
  }
}

// Past capacity this goes up to words whose syndromes are all zero but one.
TEST(RarePatterns, RunsOfZeroSyndromes) {
  Random random;
  for (const CheckedCode& code : checked_codes()) {
    const std::size_t parity = code.model.length - code.model.dimension;
    expect_contract_with(code.model, random, [&](Transmission& transmission, std::size_t word) {
      const std::size_t weight = random.between(2, random.one_in(2) ? parity / 2 : parity);
      add_silent_errors(code, transmission, word, random.distinct(weight, code.model.length),
                        either_end_or_middle(parity - (weight - 1), random), random);
    });
  }
}

// Along the silent run the syndromes are those of the few ordinary errors and the erasures. The key
// equation settles on their locator, sees zero discrepancies, and must then jump in degree.
TEST(RarePatterns, RunsOfZeroDiscrepancies) {
  Random random;
  for (const CheckedCode& code : checked_codes()) {
    const std::size_t parity = code.model.length - code.model.dimension;
    for (const bool with_erasures : {false, true}) {
      expect_contract_with(code.model, random, [&](Transmission& transmission, std::size_t word) {
        const std::size_t erasures = with_erasures ? random.between(1, parity / 4) : 0;
        const std::size_t errors = (parity - erasures) / 2 + (random.one_in(4) ? 1 : 0);
        const std::size_t ordinary = random.between(0, errors / 3);
        const Word positions = random.distinct(erasures + errors, code.model.length);
        for (std::size_t i = 0; i < erasures + ordinary; ++i) {
          i < erasures ? transmission.erase(word, positions[i])
                       : transmission.corrupt(word, positions[i]);
        }
        const WordView silent = WordView(positions).subspan(erasures + ordinary);
        add_silent_errors(code, transmission, word, silent,
                          either_end_or_middle(parity - (silent.size() - 1), random), random);
      });
    }
  }
}

// Evenly spaced errors give sparse locators: x^5 + c on a cyclic code, and an affine polynomial on
// an aligned run of the points 0, 1, 2, ...
TEST(RarePatterns, EqualErrorsAtEvenSpaces) {
  Random random;
  for (const CheckedCode& code : checked_codes()) {
    const std::size_t n = code.model.length;
    expect_contract_with(code.model, random, [&](Transmission& transmission, std::size_t word) {
      const std::size_t errors = random.between(1, (n - code.model.dimension) / 2 + 1);
      const std::size_t stride = random.one_in(2) ? 1 : n / errors;
      const std::size_t first = errors * random.below(n / errors);
      const Symbol error = random.symbol_other_than(0, code.model.field.size());
      for (std::size_t i = 0; i < errors; ++i) {
        const std::size_t at = (first + i * stride) % n;
        transmission.set(word, at, code.model.field.add(transmission.sent()[word][at], error));
      }
    });
  }
}

// Each word is within capacity of a codeword of the full-length code that is not zero in the
// padding, so the locator has all its roots, but some at no position of this code.
TEST(RarePatterns, ErrorsThatLieInThePaddingFail) {
  Random random;
  for (const Cyclic& shortened : {Cyclic{204, 188}, Cyclic{254, 222, 0x187, 112, 11}, Cyclic{10, 6},
                                  Cyclic{10, 6, 0x13, 6}, Cyclic{40, 28, 0x43}}) {
    Cyclic full = shortened;
    full.n = Field(full.poly).size() - 1;
    const std::size_t padding = full.n - shortened.n;
    const std::size_t capacity = (shortened.n - shortened.k) / 2;
    full.k += padding;
    const Model full_model = model(full);
    const Codec codec(model(shortened).spec);

    for (const std::size_t count : {1, 66}) {
      Words received(count, shortened.n);
      for (std::size_t word = 0; word < count; ++word) {
        Word message = random.words(1, full.k, full.n + 1).copy(0);
        std::fill_n(message.begin(), padding, 0);
        const std::size_t hidden = random.between(1, std::min(capacity, padding));
        for (const Symbol i : random.distinct(hidden, padding)) {
          message[i] = random.symbol_other_than(0, full.n + 1);
        }
        const Word codeword = full_model.encode(message);
        std::ranges::copy(WordView(codeword).subspan(padding), received[word].begin());
        for (const Symbol i : random.distinct(random.between(0, capacity - hidden), shortened.n)) {
          received[word][i] = random.symbol_other_than(received[word][i], full.n + 1);
        }
      }
      EXPECT_EQ(codec.decode(received).counts, std::vector<std::int32_t>(count, kFailed));
    }
  }
}

// With n = q no shift of the points avoids 0, where a textbook decoder can locate nothing.
TEST(RarePatterns, EveryPositionOfCodesAsLongAsTheirField) {
  Random random;
  for (unsigned bits = 1; bits <= 8; ++bits) {
    const std::size_t q = std::size_t{1} << bits;
    for (const std::size_t parity : {1, 2, 3, 4, 7, 16}) {
      if (parity >= q || (parity > 2 && !random.within_load())) continue;
      Evaluation code{q, q - parity, reference::usual_poly(bits), random.distinct(q, q)};
      const std::size_t zero = std::ranges::find(code.points, 0) - code.points.begin();
      const Codec codec(model(code).spec);

      // Word i has an error at position i, and one of these at the point 0.
      enum AtZero { kNothing, kError, kErasure };
      for (const AtZero at_zero : {kNothing, kError, kErasure}) {
        Transmission transmission(codec, q, random);
        for (std::size_t word = 0; word < q; ++word) {
          transmission.corrupt(word, word);
          if (at_zero == kError) transmission.corrupt(word, zero);
          if (at_zero == kErasure) transmission.erase(word, zero);
        }
        transmission.expect_contract(model(code));
      }
    }
  }
}

TEST(RarePatterns, ThePointZeroAtAndPastFullLoad) {
  Random random;
  for (unsigned bits = 2; bits <= 8; ++bits) {
    const std::size_t q = std::size_t{1} << bits;
    const std::size_t parity = std::min<std::size_t>(q / 2, 12) + bits % 2;
    const Model code = model(Evaluation{q, q - parity, reference::usual_poly(bits)});
    expect_contract_with(code, random, [&](Transmission& transmission, std::size_t word) {
      const std::size_t erasures = random.one_in(2) ? 0 : random.between(0, parity - 2);
      transmission.corrupt(word, 0);
      transmission.damage(word, (parity - erasures) / 2 - random.below(2), erasures);
    });
  }
}

}  // namespace
}  // namespace reedbed::test
