#include "ccsds/downlink.hpp"

#include <algorithm>

#include "reference/libfec.hpp"

namespace reedbed::test {
namespace {

// From the recurrences and first bits in CCSDS 131.0-B.
Bits sequence(Randomiser randomiser, std::size_t size) {
  const bool is_long = randomiser == Randomiser::kLong;
  Bits s = is_long ? "00011100011100011" : "11111111";
  if (randomiser == Randomiser::kNone) s = "00000000";
  for (std::size_t i = 0; s.size() < size; ++i) {
    const int sum = is_long ? s[i + 14] ^ s[i] : s[i + 7] ^ s[i + 5] ^ s[i + 3] ^ s[i];
    s += (sum & 1) != 0 ? '1' : '0';
  }
  return s;
}

}  // namespace

Bits to_bits(const Bytes& bytes) {
  Bits bits;
  for (const std::uint8_t byte : bytes) {
    for (int bit = 7; bit >= 0; --bit) bits += (byte >> bit & 1) != 0 ? '1' : '0';
  }
  return bits;
}

Bytes pack(const Bits& bits) {
  Bytes bytes((bits.size() + 7) / 8);
  for (std::size_t i = 0; i < bits.size(); ++i)
    bytes[i / 8] |= static_cast<std::uint8_t>((bits[i] & 1) << (7 - i % 8));
  return bytes;
}

Bytes noise(Random& random, std::size_t size) {
  Bytes bytes(size);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random.below(256));
  return bytes;
}

Bytes join(const std::vector<Bytes>& parts) {
  Bytes whole;
  for (const Bytes& part : parts) whole.insert(whole.end(), part.begin(), part.end());
  return whole;
}

void invert(Bits& bits, std::size_t from, std::size_t count) {
  for (std::size_t i = from; i < bits.size() && i - from < count; ++i) bits[i] ^= 1;
}

Code Downlink::code() const {
  return Code("ccsds:n=" + std::to_string(n) + ",interleave=" + std::to_string(interleave),
              "threads=1");
}

std::string Downlink::options() const {
  std::string text = "marker=";
  for (const std::uint8_t byte : marker)
    text += {"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]};
  const auto period = static_cast<std::uint32_t>(randomiser);
  return text + ",randomiser=" + (period == 0 ? "none" : std::to_string(period));
}

std::vector<Bytes> Downlink::frames(Random& random, std::size_t count) const {
  std::vector<Bytes> all;
  for (std::size_t i = 0; i < count; ++i) {
    all.push_back(join({{0x67, 0x50, 0, 0, static_cast<std::uint8_t>(i)},
                        noise(random, (n - 32) * interleave - 5)}));
  }
  return all;
}

Bits Downlink::send(const std::vector<Bytes>& frames) const {
  const Bytes cover = pack(sequence(randomiser, 8 * n * interleave));
  Bits bits;
  for (const Bytes& frame : frames) {
    Bytes block = cover;
    for (std::size_t lane = 0; lane < interleave; ++lane) {
      Word message;
      for (std::size_t i = lane; i < frame.size(); i += interleave) message.push_back(frame[i]);
      const Word word = reference::libfec_encode_ccsds(message);
      for (std::size_t i = 0; i < n; ++i)
        block[i * interleave + lane] ^= static_cast<std::uint8_t>(word[i]);
    }
    bits += to_bits(marker) + to_bits(block);
  }
  return bits;
}

Reception receive(const Code& code, const std::string& options, const Bytes& stream,
                  std::size_t chunk) {
  Reception reception;
  const auto sink = [&](const Frame& frame) {
    reception.all.push_back({frame.bit_offset,
                             frame.inverted,
                             frame.marker_errors,
                             {frame.corrected.begin(), frame.corrected.end()},
                             {frame.data.begin(), frame.data.end()}});
    if (!frame.data.empty()) reception.good.push_back(reception.all.back().data);
  };
  FrameDecoder decoder(code, sink, options);
  for (std::size_t at = 0; at < stream.size(); at += chunk)
    decoder.push(std::span(stream).subspan(at, std::min(chunk, stream.size() - at)));
  decoder.finish();
  reception.status = decoder.status();
  return reception;
}

testing::AssertionResult survives(const Downlink& link, const std::vector<Bytes>& sent,
                                  const Bits& bits, std::size_t most_lost) {
  const Code code = link.code();
  const Bytes stream = pack(bits);
  const Reception whole = receive(code, link.options(), stream);
  const auto failure = [&] {
    return testing::AssertionFailure() << code.spec() << ' ' << link.options() << ": ";
  };
  auto next = sent.begin();
  for (const Received& frame : whole.all) {
    if (frame.data.empty()) continue;
    next = std::find(next, sent.end(), frame.data);
    if (next == sent.end()) return failure() << "a wrong frame at bit " << frame.bit_offset;
    ++next;
  }
  if (whole.good.size() + most_lost < sent.size())
    return failure() << "only " << whole.good.size() << " of " << sent.size() << " frames";
  if (receive(code, link.options(), stream, 7).all != whole.all)
    return failure() << "small pieces give other frames";
  return testing::AssertionSuccess();
}

}  // namespace reedbed::test
