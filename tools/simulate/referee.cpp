#include "simulate/referee.hpp"

#include <bit>
#include <cmath>
#include <limits>
#include <numeric>
#include <span>

#include "stream_reader.hpp"
#include "text/number.hpp"

namespace reedbed::cli {
namespace {

using Word = std::vector<std::uint32_t>;

bool has_lists(const Code& code) {
  try {
    static_cast<void>(code.list_cost(0));
    return true;
  } catch (const Error&) {
    return false;
  }
}

std::size_t cap_of(const Code& code, const Options& options) {
  const auto radius = options.find("radius");
  return radius == options.end() ? code.length()
                                 : parse_number(radius->second).value_or(code.length());
}

// A decoder whose own radius stops short of half the distance gives up as much with erasures.
std::size_t reach_of(const Code& code, Options options, bool lists) {
  if (lists) return code.distance();
  const std::size_t radius =
      options.erase("radius") == 0 ? code.radius() : reopen(code, options).radius();
  return radius < (code.distance() - 1) / 2 ? 2 * radius + 1 : code.distance();
}

// The soft values of one word, and what they say against a codeword.
class SoftWord {
 public:
  SoftWord(const Batch& batch, const Shape& shape, std::size_t word)
      : received_(shape.word(batch.received, word)), bits_(std::countr_zero(shape.field_size)) {
    const std::size_t first =
        word / shape.interleave * shape.block_symbols() + word % shape.interleave;
    for (std::size_t j = 0; j < shape.length; ++j) {
      const auto values =
          std::span(batch.soft).subspan((first + j * shape.interleave) * bits_, bits_);
      double least = std::numeric_limits<double>::infinity();
      for (const float value : values) least = std::min<double>(least, std::abs(value));
      values_.push_back(values);
      weights_.push_back(least);
    }
    const double most = *std::ranges::max_element(weights_);
    for (double& weight : weights_) weight = most == 0 ? 0 : weight / most;
  }

  // Twice Forney's distance, where a symbol weighs as its least sure bit and the surest weighs 1.
  [[nodiscard]] double weighted_distance(const Word& codeword) const {
    double sum = 0;
    for (std::size_t j = 0; j < codeword.size(); ++j) {
      sum += codeword[j] == received_[j] ? 1 - weights_[j] : 1 + weights_[j];
    }
    return sum;
  }

  // Taipale and Pursley's test that every other codeword must overrule more weight.
  [[nodiscard]] bool is_certain(const Word& codeword, std::size_t distance) const {
    std::vector<double> kept;
    double overruled = 0;
    for (std::size_t j = 0; j < codeword.size(); ++j) {
      if (codeword[j] == received_[j]) {
        kept.push_back(weights_[j]);
      } else {
        overruled += weights_[j];
      }
    }
    std::ranges::sort(kept);
    kept.resize(distance - std::min(distance, codeword.size() - kept.size()));
    constexpr double kRounding = 1e-6;
    return overruled + kRounding < std::accumulate(kept.begin(), kept.end(), 0.0);
  }

  // Less for a likelier codeword.
  [[nodiscard]] double cost(const Word& codeword) const {
    double sum = 0;
    for (std::size_t j = 0; j < codeword.size(); ++j) {
      for (std::uint32_t flips = codeword[j] ^ received_[j]; flips != 0; flips &= flips - 1) {
        sum += std::abs(values_[j][bits_ - 1 - std::countr_zero(flips)]);
      }
    }
    return sum;
  }

 private:
  Word received_;
  std::size_t bits_;
  std::vector<std::span<const float>> values_;
  std::vector<double> weights_;
};

}  // namespace

std::string_view describe(Breach breach) {
  switch (breach) {
    case Breach::kNone:
      break;
    case Breach::kTouchedFailure:
      return "changed a word that it failed on";
    case Breach::kWrongCount:
      return "miscounted the symbols that it changed";
    case Breach::kNotACodeword:
      return "returned a word that is not a codeword";
    case Breach::kPastTheRadius:
      return "returned a codeword outside its radius";
    case Breach::kMissed:
      return "lost a word that it guarantees to restore";
  }
  return "kept its guarantee";
}

Referee::Referee(Code code, const Options& options)
    : code_(std::move(code)),
      shape_(shape_of(code_, Unit::kWord)),
      lists_(has_lists(code_)),
      cap_(cap_of(code_, options)),
      reach_(reach_of(code_, options, lists_)) {}

Tally Referee::judge(const Batch& batch, const Stretch& stretch) const {
  std::vector<std::uint8_t> encoded_again;
  const auto is_codeword = [&](std::size_t word) {
    if (encoded_again.empty()) {
      std::vector<std::uint8_t> messages(batch.messages.size());
      encoded_again.resize(batch.decoded.size());
      code_.extract(batch.decoded, messages);
      code_.encode(messages, encoded_again);
    }
    return shape_.word(encoded_again, word) == shape_.word(batch.decoded, word);
  };
  const auto breach_of = [&](std::size_t word, const Differences& seen) {
    if (batch.counts[word] == kFailed) {
      if (seen.changed != 0) return Breach::kTouchedFailure;
    } else {
      if (batch.counts[word] != static_cast<std::int64_t>(seen.changed)) return Breach::kWrongCount;
      if (seen.wrong != 0 && !is_codeword(word)) return Breach::kNotACodeword;
      if (!may_accept(seen, !batch.soft.empty())) return Breach::kPastTheRadius;
      if (seen.wrong == 0) return Breach::kNone;
    }
    return may_lose(batch, word, seen) ? Breach::kNone : Breach::kMissed;
  };

  Tally tally;
  for (; tally.words < stretch.words && tally.lost() < stretch.most_lost; ++tally.words) {
    const std::size_t word = stretch.first + tally.words;
    const Differences seen = compare_stages(batch, shape_, word);
    tally.breach = breach_of(word, seen);
    if (tally.breach != Breach::kNone) break;
    const bool failed = batch.counts[word] == kFailed;
    tally.failed += failed;
    if (seen.wrong == 0) continue;
    tally.miscorrected += !failed;
    tally.wrong_symbols += seen.wrong;
    tally.wrong_bits += count_wrong_bits(batch, shape_, word);
  }
  return tally;
}

bool Referee::is_unique(std::size_t errors, std::size_t erasures) const {
  return errors <= code_.radius() && 2 * errors + erasures < reach_;
}

bool Referee::may_accept(const Differences& seen, bool soft) const {
  if (soft) return seen.overruled <= cap_;
  return seen.overruled <= code_.radius() &&
         (lists_ || 2 * seen.overruled + seen.erasures < code_.distance());
}

bool Referee::may_lose(const Batch& batch, std::size_t word, const Differences& seen) const {
  if (!batch.soft.empty()) return soft_may_lose(batch, word, seen);
  if (is_unique(seen.errors, seen.erasures)) return false;
  return !lists_ || seen.errors > code_.radius() || list_may_lose(batch, word, seen);
}

// What was sent is within the radius, so only a nearer codeword or a tie excuses its loss.
bool Referee::list_may_lose(const Batch& batch, std::size_t word, const Differences& seen) const {
  if (batch.counts[word] != kFailed) return seen.overruled < seen.errors;
  const Word received = shape_.word(batch.received, word);
  const Word erased = batch.erased.empty()
                          ? Word(shape_.length)
                          : Shape{shape_.length, shape_.interleave, 1, 2}.word(batch.erased, word);
  Guesses guesses;
  for (std::uint32_t j = 0; j < received.size(); ++j) {
    if (erased[j] == 0) guesses.push_back({j, received[j]});
  }
  Candidates list;
  try {
    list = code_.list(std::span(&guesses, 1)).front();
  } catch (const Error&) {
    return seen.erasures != 0;  // they have put the radius past the Johnson bound or the budget
  }
  return list.size() >= 2 && list[0].distance == list[1].distance &&
         std::ranges::count(list, shape_.word(batch.sent, word), &Candidate::codeword) == 1;
}

bool Referee::soft_may_lose(const Batch& batch, std::size_t word, const Differences& seen) const {
  const SoftWord soft(batch, shape_, word);
  const Word sent = shape_.word(batch.sent, word);
  // A decoder may round each weight to a byte.
  const double slack = static_cast<double>(shape_.length) / 500;
  const double distance = soft.weighted_distance(sent);
  // GMD promises more than half the weighted distance, and Koetter and Vardy's list has no radius
  // in that metric.
  const bool promised =
      code_.decoder() == "gmd"
          ? soft.is_certain(sent, reach_)
          : code_.decoder() != "koetter-vardy" && distance + slack < static_cast<double>(reach_);
  if (promised && seen.errors <= cap_) return false;
  if (!is_unique(seen.errors, seen.erasures)) return true;
  // The hard decisions alone would have done, so only a likelier codeword may take its place.
  if (batch.counts[word] == kFailed) return false;
  const Word decoded = shape_.word(batch.decoded, word);
  return soft.cost(decoded) <= soft.cost(sent) ||
         soft.weighted_distance(decoded) <= distance + 2 * slack;
}

std::optional<double> Referee::theory(const Channel& channel) const {
  if (uses_soft(channel)) return std::nullopt;
  if (channel.erases() && (lists_ || reach_ != code_.distance())) return std::nullopt;
  return channel.chance_beyond(code_.radius(), lists_ ? 2 * code_.radius() + 1 : reach_);
}

bool Referee::cannot_lose(const Channel& channel) const {
  return channel.chance_beyond(code_.radius(), reach_) == 0;
}

}  // namespace reedbed::cli
