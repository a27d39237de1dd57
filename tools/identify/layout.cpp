#include "identify/layout.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>

#include "identify/spectrum.hpp"

namespace reedbed::cli {
namespace {

constexpr std::uint32_t kCcsdsMarker = 0x1acffc1d;
constexpr std::size_t kPatternBits = 32;
constexpr std::size_t kShortestPeriod = 128;  // bits

bool bit_at(Sample sample, std::size_t at) { return (sample[at / 8] >> (7 - at % 8) & 1) != 0; }

// Calls visit(bit offset, the 32 bits from there) at every offset.
template <class Visit>
void each_pattern(Sample sample, Visit visit) {
  std::uint64_t window = 0;
  for (std::size_t i = 0; i < sample.size(); ++i) {
    window = window << 8 | sample[i];
    if (i == 3) visit(std::size_t{0}, static_cast<std::uint32_t>(window));
    for (unsigned bit = 1; i > 3 && bit <= 8; ++bit)
      visit(8 * (i - 4) + bit, static_cast<std::uint32_t>(window >> (8 - bit)));
  }
}

// Where the pattern itself starts, in either polarity.
std::vector<Start> occurrences(Sample sample, std::uint32_t pattern) {
  std::vector<Start> found;
  each_pattern(sample, [&](std::size_t at, std::uint32_t bits) {
    if (bits != pattern && bits != ~pattern) return;
    if (found.empty() || at >= found.back().bit + kShortestPeriod)
      found.push_back({at, bits != pattern});
  });
  return found;
}

// A lone frame has the rest of the sample.
std::size_t usual_distance(Sample sample, const std::vector<Start>& places) {
  std::map<std::size_t, std::size_t> counts{{8 * sample.size() - places.back().bit, 0}};
  for (std::size_t i = 1; i < places.size(); ++i) ++counts[places[i].bit - places[i - 1].bit];
  return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })
      ->first;
}

struct Repeat {
  std::uint32_t pattern;
  std::size_t first;  // bit offset
  std::size_t period;
  std::size_t count;
};

// The patterns that come three times or more at equal distances, the most regular first.
std::vector<Repeat> find_repeats(Sample sample) {
  struct Seen {
    std::uint32_t pattern;
    std::uint32_t at;
    std::uint32_t distance;
  };
  constexpr unsigned kTableBits = 18;
  std::vector<Seen> table(1 << kTableBits);
  std::unordered_map<std::uint32_t, Repeat> repeats;
  each_pattern(sample, [&](std::size_t at, std::uint32_t pattern) {
    Seen& seen = table[pattern * 0x9e3779b1U >> (32 - kTableBits)];
    const auto distance = static_cast<std::uint32_t>(seen.pattern == pattern ? at - seen.at : 0);
    if (distance >= kShortestPeriod && distance == seen.distance)
      ++repeats.try_emplace(pattern, Repeat{pattern, at, distance, 0}).first->second.count;
    seen = {pattern, static_cast<std::uint32_t>(at), distance};
  });
  std::vector<Repeat> sorted;
  sorted.reserve(repeats.size());
  for (const auto& entry : repeats) sorted.push_back(entry.second);
  std::ranges::sort(sorted, {}, [](const Repeat& r) { return std::pair(~r.count, r.first); });
  return sorted;
}

// The bits around a pattern that are the same in nearly every frame: a marker, with any fill before
// it and any steady header after it.
struct Steady {
  std::size_t before = 0;  // how many of them precede the pattern
  std::vector<bool> bits;
};

Steady find_steady(Sample sample, std::span<const Start> places, std::size_t period) {
  places = places.first(std::min<std::size_t>(places.size(), 256));
  // An offset before the sample wraps round, and so is past its end.
  const auto steady_bit = [&](std::size_t offset) -> std::optional<bool> {
    std::size_t seen = 0;
    std::size_t ones = 0;
    for (const Start& place : places) {
      if (place.bit + offset >= 8 * sample.size()) continue;
      ++seen;
      ones += bit_at(sample, place.bit + offset) != place.inverted;
    }
    if (seen < 2 || 8 * std::min(ones, seen - ones) > seen) return std::nullopt;
    return 2 * ones > seen;
  };
  Steady steady;
  while (steady.before + kPatternBits < period && steady_bit(~steady.before)) ++steady.before;
  while (steady.bits.size() < period) {
    const auto bit = steady_bit(steady.bits.size() - steady.before);
    if (!bit) break;
    steady.bits.push_back(*bit);
  }
  return steady;
}

// The marker is taken to be `bytes` of the steady bits, from `from`. Nothing says which way up it
// is.
void add_marker(std::vector<Layout>& layouts, const Steady& steady, std::span<const Start> places,
                std::size_t period, std::size_t from, std::size_t bytes, bool gapless) {
  if (from + 8 * bytes > steady.bits.size()) return;
  for (const bool flipped : {false, true}) {
    Layout layout{std::vector<std::uint8_t>(bytes), {}, period, gapless};
    for (std::size_t i = 0; i < 8 * bytes; ++i)
      if (steady.bits[from + i] != flipped)
        layout.marker[i / 8] |= static_cast<std::uint8_t>(0x80 >> i % 8);
    for (const Start& place : places) {
      const std::size_t end = place.bit + from + 8 * bytes;
      if (end >= steady.before)
        layout.starts.push_back({end - steady.before, place.inverted != flipped});
    }
    layouts.push_back(std::move(layout));
  }
}

void add_unknown_markers(std::vector<Layout>& layouts, Sample sample) {
  constexpr std::size_t kScannedBytes = 128 << 10;
  constexpr std::size_t kMostRuns = 2;
  const Sample scanned = sample.first(std::min(sample.size(), kScannedBytes));
  std::vector<Repeat> repeats = find_repeats(scanned);
  for (std::size_t run = 0; run < kMostRuns && !repeats.empty(); ++run) {
    const Repeat repeat = repeats.front();
    const std::vector<Start> places = occurrences(sample, repeat.pattern);
    const std::size_t period = repeat.period;
    const Steady steady = find_steady(sample, places, period);
    std::erase_if(repeats, [&](const Repeat& other) {
      const std::size_t phase = other.first + steady.before + period - repeat.first % period;
      return 2 * other.count < repeat.count ||
             (phase + kPatternBits) % period <= steady.bits.size() + kPatternBits;
    });
    if (steady.bits.size() < kPatternBits) continue;

    add_marker(layouts, steady, places, period, 0, 4, false);
    for (const std::size_t bytes : {2, 3, 5, 6, 7, 8})
      add_marker(layouts, steady, places, period, 0, bytes, true);
    const std::size_t spare = steady.bits.size() - kPatternBits;
    if (spare >= 8) add_marker(layouts, steady, places, period, spare / 8 * 8, 4, false);
    // Among few frames, the last bits of the parity may agree by chance.
    for (std::size_t from = 1; from <= std::min<std::size_t>(spare, 3); ++from)
      add_marker(layouts, steady, places, period, from, 4, true);
  }
}

std::vector<std::uint8_t> make_sequence(std::string_view options) {
  const Code code("rs:n=255,k=254,interleave=" + std::to_string(kMostInterleave));
  auto frame = encode_frames(code, std::vector<std::uint8_t>(254 * kMostInterleave), options);
  frame.erase(frame.begin(), frame.end() - kOrder * kMostInterleave);
  return frame;
}

// As long as the longest block.
Sample sequence_of(Randomiser randomiser) {
  static const auto none = make_sequence("randomiser=none");
  static const auto short_sequence = make_sequence("randomiser=255");
  static const auto long_sequence = make_sequence("randomiser=131071");
  if (randomiser == Randomiser::kNone) return none;
  return randomiser == Randomiser::kShort ? short_sequence : long_sequence;
}

}  // namespace

std::vector<Layout> find_layouts(Sample sample) {
  std::vector<Layout> layouts(1);
  std::vector<Start> places = occurrences(sample, kCcsdsMarker);
  if (!places.empty()) {
    const std::size_t period = usual_distance(sample, places);
    for (Start& place : places) place.bit += kPatternBits;
    layouts.push_back({{0x1a, 0xcf, 0xfc, 0x1d}, places, period});
  }
  if (places.size() < 3) add_unknown_markers(layouts, sample);
  return layouts;
}

void read_block(Sample sample, Start start, std::size_t size, Randomiser randomiser,
                std::vector<std::uint8_t>& out) {
  const Sample sequence = sequence_of(randomiser);
  const unsigned shift = start.bit % 8;
  const unsigned flip = start.inverted ? 0xff : 0;
  for (std::size_t i = 0; i < size && start.bit + 8 * i + 8 <= 8 * sample.size(); ++i) {
    const std::size_t at = start.bit / 8 + i;
    const unsigned byte = sample[at] << shift | (shift == 0 ? 0 : sample[at + 1] >> (8 - shift));
    out.push_back(static_cast<std::uint8_t>(byte ^ flip ^ sequence[i]));
  }
}

}  // namespace reedbed::cli
