#include "identify/hypothesis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace reedbed::cli {
namespace {

// A word that repeats itself, as a constant does, lies in a great many codes.
bool is_periodic(std::string_view word) {
  for (std::size_t period = 1; 2 * period <= word.size(); ++period) {
    if (word[period] == word[0] && word.starts_with(word.substr(period))) return true;
  }
  return false;
}

// So does the short randomiser, at any phase and in either polarity. Its bytes obey the recurrence
// of its bits.
bool is_randomiser(std::string_view word) {
  if (word.size() < 16) return false;
  const auto sum = [&](std::size_t i) {
    return word[i + 8] ^ word[i + 7] ^ word[i + 5] ^ word[i + 3] ^ word[i];
  };
  for (std::size_t i = 1; i + 8 < word.size(); ++i) {
    if (sum(i) != sum(0)) return false;
  }
  return true;
}

// For each count of corrections, log2 of the ratio of its likelihood under the code to that under
// noise. Under the code, half of the words are allowed to be noise, and the rest have any count
// within the radius. The ratio has a mean of at most 1 on noise, and so has a product of them.
std::vector<double> bits_by_count(const Code& code) {
  const auto n = static_cast<double>(code.length());
  double noise = -8 * (n - static_cast<double>(code.dimension()));
  std::vector<double> bits;
  for (std::size_t count = 0; count <= code.radius(); ++count) {
    const double ratio = -noise - std::log2(static_cast<double>(code.radius() + 1));
    bits.push_back(std::max(ratio, 0.0) - 1);
    const auto errors = static_cast<double>(count);
    noise += std::log2(255 * (n - errors) / (errors + 1));
  }
  return bits;
}

}  // namespace

std::string Hypothesis::spec() const {
  return fmt::format("rs:n={},k={},poly={:#x},fcr={},prim={}{}{}", cut.n, cut.n - roots.count,
                     alphabet.poly, roots.fcr, roots.prim, alphabet.dual ? ",basis=dual" : "",
                     cut.interleave == 1 ? "" : fmt::format(",interleave={}", cut.interleave));
}

std::vector<Start> block_starts(Sample sample, const Layout& layout, Cut cut) {
  const std::size_t bits = 8 * cut.block_bytes();
  std::vector<Start> starts = layout.starts;
  for (std::size_t at = 0; layout.marker.empty() && at < 8 * sample.size(); at += bits)
    starts.push_back({at, false});
  std::erase_if(starts, [&](Start start) { return start.bit + bits > 8 * sample.size(); });
  return starts;
}

Evidence weigh(Sample sample, const Layout& layout, const Hypothesis& hypothesis) {
  const Cut cut = hypothesis.cut;
  const Code code(hypothesis.spec(), "threads=1");
  std::vector<std::uint8_t> blocks;
  for (const Start start : block_starts(sample, layout, cut))
    read_block(sample, start, cut.block_bytes(), cut.randomiser, blocks);
  std::vector<std::int32_t> counts(blocks.size() / cut.n);
  Evidence evidence{code.decode(blocks, {.corrected = counts})};

  const std::vector<double> bits = bits_by_count(code);
  std::unordered_set<std::string> seen;
  std::string word(cut.n, 0);
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const std::size_t first = i / cut.interleave * cut.block_bytes() + i % cut.interleave;
    for (std::size_t m = 0; m < cut.n; ++m)
      word[m] = static_cast<char>(blocks[first + m * cut.interleave]);
    if (is_periodic(word) || is_randomiser(word) || !seen.insert(word).second) continue;
    evidence.telling += counts[i] != kFailed;
    evidence.bits += counts[i] == kFailed ? -1 : bits[counts[i]];
  }
  return evidence;
}

}  // namespace reedbed::cli
