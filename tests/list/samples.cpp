#include "samples.hpp"

#include <reedbed/catalog.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include "support/random_codes.hpp"
#include "support/settings.hpp"
#include "support/wire.hpp"

namespace reedbed::test {
namespace {

using reference::Cyclic;
using reference::Evaluation;

// Box and Muller's method.
double gaussian(Random& random) {
  const auto uniform = [&] {
    return std::ldexp(static_cast<double>(random.below(1U << 31) + 1), -31);
  };
  const double radius = std::sqrt(-2 * std::log(uniform()));
  return radius * std::cos(2 * std::numbers::pi * uniform());
}

}  // namespace

std::vector<reference::Model> small_models(Random& random) {
  std::vector<reference::Model> models{
      model(over(2, Evaluation{2, 1})),
      model(over(4, Evaluation{4, 4})),
      model(over(5, Cyclic{4, 4})),
      model(over(9, Evaluation{9, 3})),
      model(over(16, Evaluation{16, 3})),
      model(over(17, Evaluation{17, 2})),
      model(over(27, Evaluation{20, 2})),
      model(over(16, Cyclic{.n = 15, .k = 2, .low_first = true, .puncture = 2, .interleave = 3})),
      model(Cyclic{.n = 12, .k = 1, .poly = 0x187, .fcr = 112, .prim = 11, .dual_basis = true})};
  for (std::size_t round = 0; round < scaled(2); ++round) {
    for (const std::uint64_t q : {3, 7, 8, 9, 11, 13, 16, 25, 32}) {
      const reference::Field field = random_field(q, random);
      const std::size_t most = q < 10 ? 3 : 2;
      Evaluation evaluation = random_evaluation(field, 16, random);
      evaluation.k = random.between(1, std::min(most, evaluation.n));
      Cyclic cyclic = random_cyclic(field, 16, random);
      cyclic.k = random.between(1, std::min(most, cyclic.n - cyclic.puncture));
      models.push_back(model(evaluation));
      models.push_back(model(cyclic));
    }
  }
  return models;
}

std::string_view random_kernel(Random& random) {
  for (;;) {
    const KernelInfo& kernel = kernels()[random.below(kernels().size())];
    if (kernel.supported) return kernel.name;
  }
}

Words patchwork(const Words& codewords, std::size_t count, std::uint64_t q, Random& random) {
  const std::size_t n = codewords.length();
  Words words = random.words(count, n, q);
  for (std::size_t word = 0; word < count; ++word) {
    std::vector<WordView> sources(random.between(1, 3));
    for (WordView& source : sources) source = codewords[random.below(codewords.count())];
    const Word places = random.distinct(n - random.below(n / sources.size() / 2 + 1), n);
    for (std::size_t i = 0; i < places.size(); ++i) {
      words[word][places[i]] = sources[i % sources.size()][places[i]];
    }
  }
  return words;
}

Words random_erasures(std::size_t count, std::size_t length, std::size_t erasures, Random& random) {
  Words erased(count, length);
  for (std::size_t word = 0; word < count; ++word) {
    for (const Symbol place : random.distinct(erasures, length)) {
      erased[word][place] = random.symbol_other_than(0, 256);
    }
  }
  return erased;
}

Signal through_noise(const Code& code, const Words& sent, double deviation, Random& random) {
  Signal signal{pack(code, sent), {}};
  for (std::size_t symbol = 0; symbol < signal.words.size(); symbol += code.symbol_bytes()) {
    for (int bit = std::countr_zero(code.field_size()); bit-- > 0;) {
      std::uint8_t& byte = signal.words[symbol + bit / 8];
      const bool one = (byte >> bit % 8 & 1) != 0;
      const auto value = static_cast<float>((one ? 1 : -1) + deviation * gaussian(random));
      if ((value >= 0) != one) byte ^= 1 << bit % 8;
      signal.soft.push_back(value);
    }
  }
  return signal;
}

}  // namespace reedbed::test
