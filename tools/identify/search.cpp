// Words vote for the roots that they show, and the leading guesses are tried by decoding.
//
// The broad pass takes every length and interleave. It sees any code in a clean word, and the usual
// roots in a damaged one. The deep pass sees any roots in a damaged word, for a few likely lengths.
#include "identify/search.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace reedbed::cli {
namespace {

constexpr std::array kRandomisers{Randomiser::kShort, Randomiser::kNone, Randomiser::kLong};
// The guesses that a search can make number about 2^40.
constexpr double kLeastBits = 60;

// Roots that most codes in use have some of.
std::vector<Roots> usual_windows(Alphabet alphabet) {
  constexpr unsigned kWidth = 16;
  std::vector<Roots> windows{{alphabet.dual ? 11U : 1U, alphabet.dual ? 120U : 1U, kWidth}};
  if (alphabet.poly == 0x11d) windows.push_back({kOrder - 1, 1, kWidth});
  if (alphabet.poly == 0x187 && !alphabet.dual)
    windows.insert(windows.end(), {{11, 120, kWidth}, {1, 120, kWidth}});
  return windows;
}

// The search of one layout under one alphabet.
class Poll {
 public:
  Poll(Sample sample, const Layout& layout, Alphabet alphabet, const Analyser& analyser)
      : sample_(sample),
        layout_(layout),
        alphabet_(alphabet),
        analyser_(analyser),
        windows_(usual_windows(alphabet)) {}

  void scan_broadly() {
    for (unsigned interleave = 1; interleave <= kMostInterleave; ++interleave)
      layout_.marker.empty() ? scan_run(interleave) : scan_frames(interleave);
  }

  // Looks at word number `round` of `rounds`, which are spread over the sample.
  void scan_deeply(Cut cut, std::size_t round, std::size_t rounds) {
    const std::vector<Start> starts = block_starts(sample_, layout_, cut);
    if (round >= starts.size()) return;
    rounds = std::min(rounds, starts.size());
    std::vector<std::uint8_t> block;
    read_block(sample_, starts[(2 * round + 1) * starts.size() / (2 * rounds)], cut.block_bytes(),
               cut.randomiser, block);
    Spectrum spectrum{};
    for (unsigned m = 0; m < cut.n; ++m) analyser_.add(spectrum, m, block[m * cut.interleave]);
    for (unsigned prim = 1; prim <= kOrder / 2; ++prim) {
      if (std::gcd(prim, kOrder) != 1) continue;
      for (unsigned fcr = 0; fcr < kOrder; fcr += 8)
        vote(cut, analyser_.find_recurrence(spectrum, {prim, fcr, 24}));
    }
  }

  // Of equals the first wins: the earlier layout, and the shorter word, since a codeword followed
  // by zeros is one too.
  void improve(std::optional<Match>& best) const {
    constexpr std::size_t kMostTrials = 6;
    std::vector<std::pair<Guess, unsigned>> ranked(votes_.begin(), votes_.end());
    std::ranges::stable_sort(ranked, std::greater(),
                             [](const auto& guess) { return guess.second; });
    ranked.resize(std::min(ranked.size(), kMostTrials));
    for (const auto& [guess, votes] : ranked) {
      if (4 * votes < ranked.front().second) break;
      const Hypothesis hypothesis{guess.first, alphabet_, guess.second};
      const Evidence evidence = weigh(sample_, layout_, hypothesis);
      if (evidence.bits > (best ? best->evidence.bits : kLeastBits))
        best = Match{&layout_, hypothesis, evidence};
    }
  }

 private:
  using Guess = std::pair<Cut, Roots>;

  void scan_run(unsigned interleave) {
    constexpr std::size_t kBlocks = 24;
    const std::size_t symbols = std::min(sample_.size() / interleave, kBlocks * kOrder);
    std::vector<Spectrum> prefixes(symbols + 1);
    for (std::size_t m = 0; m < symbols; ++m)
      analyser_.add(prefixes[m + 1] = prefixes[m], m, sample_[m * interleave]);
    for (unsigned n = kLeastParity + 1; n <= kOrder; ++n) {
      const std::size_t stride = std::max<std::size_t>(symbols / n / kBlocks, 1) * n;
      for (std::size_t at = 0; at + n <= symbols; at += stride)
        examine({n, interleave}, prefixes[at] ^ prefixes[at + n]);
    }
  }

  void scan_frames(unsigned interleave) {
    const std::size_t room = layout_.room();
    const std::size_t longest = std::min<std::size_t>(room / interleave, kOrder);
    if (layout_.gapless && longest * interleave != room) return;
    const std::size_t frames = std::min<std::size_t>(layout_.starts.size(), 8);
    std::vector<std::uint8_t> block;
    for (std::size_t i = 0; i < frames; ++i) {
      const Start start = layout_.starts[(2 * i + 1) * layout_.starts.size() / (2 * frames)];
      for (const Randomiser randomiser : kRandomisers) {
        block.clear();
        read_block(sample_, start, longest * interleave, randomiser, block);
        Spectrum spectrum{};
        for (unsigned n = 1; n * interleave <= block.size(); ++n) {
          analyser_.add(spectrum, n - 1, block[(n - 1) * interleave + i % interleave]);
          if (!layout_.gapless || n == longest) examine({n, interleave, randomiser}, spectrum);
        }
      }
    }
  }

  void examine(Cut cut, const Spectrum& spectrum) {
    auto sighting = analyser_.find_zeros(spectrum);
    for (const Roots window : windows_) {
      if (!sighting) sighting = analyser_.find_recurrence(spectrum, window);
    }
    vote(cut, sighting);
  }

  // Interleaved words, taken together, also show the roots of a weaker code. So a vote counts for
  // every word of its block.
  void vote(Cut cut, const std::optional<Sighting>& sighting) {
    if (!sighting || sighting->roots.count >= cut.n) return;
    votes_[{cut, sighting->roots}] +=
        (sighting->roots.count - 2 * sighting->errors) * cut.interleave;
  }

  Sample sample_;
  const Layout& layout_;
  Alphabet alphabet_;
  const Analyser& analyser_;
  std::vector<Roots> windows_;
  std::map<Guess, unsigned> votes_;
};

// Blocks that fill the space between markers, or that divide a bare run evenly.
std::vector<Cut> likely_cuts(Sample sample, const Layout& layout) {
  std::vector<Cut> cuts;
  for (unsigned interleave = 1; interleave <= kMostInterleave; ++interleave) {
    for (unsigned n = kOrder; n >= 16; --n) {
      const std::size_t bytes = n * interleave;
      if (layout.marker.empty()) {
        if (sample.size() % bytes == 0 || bytes == kOrder) cuts.push_back({n, interleave});
      } else if (bytes == layout.room()) {
        for (const Randomiser randomiser : kRandomisers)
          cuts.push_back({n, interleave, randomiser});
      }
    }
  }
  // Long words are the commoner, and so is no interleave.
  std::ranges::stable_sort(cuts, {}, [](Cut cut) { return (256 - cut.n) * cut.interleave; });
  return cuts;
}

}  // namespace

std::optional<Match> find_code(Sample sample, std::span<const Layout> layouts) {
  std::optional<Match> best;
  for (const Alphabet alphabet : alphabets()) {
    const Analyser analyser(alphabet);
    for (const Layout& layout : layouts) {
      Poll poll(sample, layout, alphabet, analyser);
      poll.scan_broadly();
      poll.improve(best);
    }
    if (best) return best;
  }
  for (const Alphabet alphabet : alphabets()) {
    const Analyser analyser(alphabet);
    for (const Layout& layout : layouts.first(std::min<std::size_t>(layouts.size(), 3))) {
      constexpr std::size_t kMostWords = 24;
      std::vector<Cut> cuts = likely_cuts(sample, layout);
      cuts.resize(std::min(cuts.size(), kMostWords));
      Poll poll(sample, layout, alphabet, analyser);
      for (const Cut cut : cuts) {
        const std::size_t rounds = std::min<std::size_t>(kMostWords / cuts.size(), 4);
        for (std::size_t round = 0; round < rounds; ++round) poll.scan_deeply(cut, round, rounds);
      }
      poll.improve(best);
    }
    if (best) return best;
  }
  return best;
}

}  // namespace reedbed::cli
