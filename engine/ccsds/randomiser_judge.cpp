#include "ccsds/randomiser_judge.hpp"

#include <utility>

namespace reedbed::detail {
namespace {

constexpr std::size_t kMostFrames = 8;

// The same in every frame of a spacecraft, and of one of its counters.
struct Header {
  std::uint32_t spacecraft;
  std::uint32_t channel;
  std::uint8_t count;  // the counter's low byte
};

// The primary headers of TM (CCSDS 132.0-B), AOS (732.0-B) and USLP (732.1-B).
std::optional<Header> read_header(const std::array<std::uint8_t, 16>& bytes) {
  const std::uint32_t start =
      std::uint32_t{bytes[0]} << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
  if (start >> 30 == 0) return Header{start >> 20, 0, bytes[2]};
  if (start >> 30 == 1) return Header{start >> 22, start >> 16 & 0x3f, bytes[4]};
  if (start >> 28 == 0xc) return Header{start >> 12, start >> 5 & 0x3f, bytes[6 + (bytes[6] & 7)]};
  return std::nullopt;
}

}  // namespace

void RandomiserJudge::observe(std::span<const std::uint8_t> block) {
  for (std::size_t i = 0; i < records_.size(); ++i) {
    const auto trial = try_block(framing_, block, kRandomisers[i]);
    if (!trial) continue;
    Record& record = records_[i];
    const auto before = read_header(record.header);
    const auto now = read_header(trial->header);
    if (record.decoded != 0 && before && now && before->spacecraft == now->spacecraft) {
      ++record.steady;
      record.running += before->channel == now->channel &&
                        static_cast<std::uint8_t>(before->count + 1) == now->count;
    }
    ++record.decoded;
    record.corrections += trial->corrections;
    record.log_chance += trial->log_chance;
    record.header = trial->header;
  }
  weigh();
}

// A sequence that is itself a codeblock changes no correction, so such settings tie exactly.
void RandomiserJudge::weigh() {
  const auto fit = [](const Record& r) { return std::pair(r.decoded, ~r.corrections); };
  const auto sense = [](const Record& r) { return r.steady + r.running; };
  // A header that merely looks steady once is not enough to overturn the usual setting.
  best_ = 0;
  for (std::size_t i = 1; i < records_.size(); ++i) {
    if (std::pair(fit(records_[i]), sense(records_[i])) >
        std::pair(fit(records_[best_]), sense(records_[best_]) + 1))
      best_ = i;
  }
  const Record& best = records_[best_];
  if (best.decoded == 0) return;

  bool alone = true;
  bool ahead = best.running != 0;
  for (const Record& other : records_) {
    if (&other == &best || fit(other) != fit(best)) continue;
    alone = false;
    ahead = ahead && sense(best) >= sense(other) + 2;
  }
  using enum FrameStatus::Finding;
  finding_ = alone && best.log_chance < kLogBeyondChance ? kDecoding : ahead ? kHeaders : kUnsure;
  concluded_ = finding_ != kUnsure || best.decoded >= kMostFrames;
}

}  // namespace reedbed::detail
