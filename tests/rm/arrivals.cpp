#include "arrivals.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "support/settings.hpp"
#include "support/wire.hpp"

namespace reedbed::test {
namespace {

// One word being damaged. Its budget is a weighted distance, times 2 kSure.
struct Spender {
  // `least` is the lowest reliability that errors get.
  void apply(const Hit& hit, Symbol least, Random& random) {
    Symbol reliability = kSure;
    if (side == Side::kErasures && random.below(kSure) >= least) reliability = 0;
    if (side == Side::kReliabilities) reliability = least + random.symbol(kSure + 1 - least);
    // Some doubts fall on symbols that are right.
    const bool wrong = reliability == kSure || !random.one_in(4);
    const std::size_t cost = wrong ? kSure + reliability : kSure - reliability;
    if (cost > budget || spent[hit.position]) return;
    budget -= cost;
    spent[hit.position] = true;
    reliabilities[hit.position] = reliability;
    if (wrong) symbols[hit.position] = field.add(symbols[hit.position], hit.error);
  }

  // Doubts on right symbols make up whatever is left.
  void top_up(WordView sent) {
    for (std::size_t i = 0; i < symbols.size() && budget != 0; ++i) {
      if (symbols[i] != sent[i]) continue;
      const auto step = static_cast<Symbol>(std::min<std::size_t>(budget, reliabilities[i]));
      reliabilities[i] -= step;
      budget -= step;
    }
    if (budget != 0) throw std::logic_error("the word cannot be damaged that much");
  }

  const reference::Field& field;
  Side side;
  std::span<Symbol> symbols;
  std::span<Symbol> reliabilities;
  std::size_t budget;
  std::vector<bool> spent = std::vector<bool>(symbols.size());
};

std::size_t budget_for(const ReedMuller& code, Side side, std::size_t reach, Distance distance,
                       Random& random) {
  const std::size_t step = side == Side::kNothing ? 2 * kSure : side == Side::kErasures ? kSure : 1;
  const std::size_t inside = (reach * kSure - 1) / step;
  if (distance == Distance::kJustInside) return inside * step;
  if (distance == Distance::kJustOutside) return (inside + 1) * step;
  return random.between(inside + 1, 2 * code.distance() * kSure / step) * step;
}

Decoded decode_with_reliabilities(const Arrivals& arrivals, const std::string& options) {
  std::optional<Decoded> first;
  for (const KernelInfo& kernel : kernels()) {
    if (!kernel.supported) continue;
    const Code code(arrivals.spec, std::string("kernel=").append(kernel.name) + "," + options);
    Bytes words = pack(code, arrivals.received);
    const Bytes reliability = pack_flags(code, arrivals.reliabilities);
    std::vector<std::int32_t> counts(arrivals.received.count());
    (void)code.decode(words, {.corrected = counts, .reliability = reliability});
    const Decoded decoded{unpack(code, words, code.length()), counts};
    if (!first) first = decoded;
    EXPECT_TRUE(decoded.words == first->words && counts == first->counts)
        << kernel.name << " decodes " << arrivals.spec << " differently";
  }
  return first.value();
}

}  // namespace

std::size_t fast_reach(const ReedMuller& code, std::size_t times) {
  const std::size_t size = code.points.size();
  const auto root = static_cast<std::size_t>(std::ceil(std::sqrt(size)));
  return code.distance() - std::min(code.distance(), code.length() / size * times * root);
}

std::size_t rounds_of_patterns(const ReedMuller& code, std::size_t rounds) {
  return scaled(rounds * kPatterns * code.vars);
}

Arrivals::Arrivals(const ReedMuller& code, std::size_t count, Side told, std::size_t reach,
                   Distance distance, Random& random)
    : spec(model(code).spec), side(told), reliabilities(count, code.length()) {
  const Code encoder(spec);
  Bytes codewords(count * encoder.length() * encoder.symbol_bytes());
  encoder.encode(pack(encoder, random.words(count, encoder.dimension(), encoder.field_size())),
                 codewords);
  received = sent = unpack(encoder, codewords, code.length());
  std::ranges::fill(reliabilities.symbols(), kSure);

  std::size_t turn = random.below(kPatterns * code.vars);
  for (std::size_t word = 0; word < count; ++word, ++turn) {
    const std::size_t budget = budget_for(code, side, reach, distance, random);
    Spender spender{code.field, side, received[word], reliabilities[word], budget};
    const Symbol least = kSure - random.symbol(random.one_in(2) ? 20 : kSure + 1);
    const std::size_t axis = turn / kPatterns % code.vars;
    for (const auto pattern : {static_cast<Pattern>(turn % kPatterns), Pattern::kScattered}) {
      if (spender.budget < 2 * kSure) break;
      for (const Hit& hit : hits(code, pattern, axis, random)) {
        if (spender.budget < kSure) break;
        spender.apply(hit, least, random);
      }
    }
    if (distance == Distance::kUpToTwiceAsFar) continue;
    spender.top_up(sent[word]);
    EXPECT_EQ(weighted(word).distance(sent[word]), budget) << "the test missed the edge";
  }
}

reference::WeightedWord Arrivals::weighted(std::size_t word) const {
  reference::WeightedWord result{received.copy(word), {}, kSure};
  for (const Symbol reliability : reliabilities[word]) result.doubts.push_back(kSure - reliability);
  return result;
}

Words Arrivals::erased() const {
  Words flags = reliabilities;
  for (Symbol& flag : flags.symbols()) flag = flag == 0 ? 1 : 0;
  return flags;
}

std::vector<std::optional<Word>> Arrivals::decode(const std::string& options) const {
  const Decoded decoded =
      side == Side::kReliabilities
          ? decode_with_reliabilities(*this, options)
          : Codec(spec, options).decode(received, side == Side::kErasures ? erased() : Words());
  std::vector<std::optional<Word>> results(received.count());
  for (std::size_t word = 0; word < results.size(); ++word) {
    if (decoded.counts[word] != kFailed) {
      results[word] = decoded.words.copy(word);
    } else {
      EXPECT_TRUE(std::ranges::equal(decoded.words[word], received[word])) << "word " << word;
    }
  }
  return results;
}

}  // namespace reedbed::test
