#pragma once

#include <reedbed/export.h>
#include <reedbed/code.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

// CCSDS telemetry. On the wire a frame is a marker, then one block of a systematic code over
// GF(256), which a randomiser may cover. Both sides take these options:
//
//   randomiser=none|255|131071   the encoder's default is 255; the decoder's is to find out
//   marker=1acffc1d              2 to 8 bytes, in hexadecimal

namespace reedbed {

/// Each has its period as its value.
enum class Randomiser : std::uint32_t { kNone = 0, kShort = 255, kLong = 131071 };

/// `frames` is whole transfer frames, each of the code's dimension() * interleave() bytes.
[[nodiscard]] REEDBED_API std::vector<std::uint8_t> encode_frames(
    const Code& code, std::span<const std::uint8_t> frames, std::string_view options = {});

/// Its spans last only until the callback returns.
struct Frame {
  std::uint64_t bit_offset;  ///< of its marker in the stream
  bool inverted;
  unsigned marker_errors;  ///< in bits
  /// For each word, the symbols corrected or kFailed. All are kFailed if the block decoded but its
  /// framing cannot be trusted.
  std::span<const std::int32_t> corrected;
  std::span<const std::uint8_t> data;  ///< the transfer frame; empty unless every word decoded
};

/// What a stream has shown so far.
struct FrameStatus {
  std::uint64_t frames = 0;
  std::uint64_t good_frames = 0;
  Summary words;
  /// After finish(): the bits of a last frame that the stream ended inside.
  std::uint64_t cut_bits = 0;

  /// A wrong randomiser can decode without an error, to rubbish. So the first frames are tried
  /// under all three, and their headers compared.
  enum class Finding {
    kNothing,   ///< no frame has decoded under any
    kUnsure,    ///< several decode, and the headers do not tell them apart
    kDecoding,  ///< only `found` decodes
    kHeaders,   ///< only `found` gives a steady spacecraft id and a running counter
  };
  Finding finding = Finding::kNothing;
  Randomiser found = Randomiser::kShort;  ///< if unsure, the best guess
  Randomiser used = Randomiser::kShort;   ///< the one given, or else `found`
};

/// Finds, corrects and delivers the frames of a raw bit stream, top bit first, at any bit offset
/// and in either polarity. It takes constant memory, and its results do not depend on how the
/// stream is cut into pieces. For one thread at a time.
class REEDBED_API FrameDecoder {
 public:
  /// `sink` gets every frame in order, good or not. It must not call push() or finish().
  FrameDecoder(const Code& code, std::function<void(const Frame&)> sink,
               std::string_view options = {});
  FrameDecoder(FrameDecoder&&) noexcept;
  FrameDecoder& operator=(FrameDecoder&&) noexcept;
  ~FrameDecoder();

  /// A frame is delivered by the call that completes it, unless its framing is in doubt or the
  /// randomiser is still being chosen.
  void push(std::span<const std::uint8_t> bytes);
  /// Ends the stream, and delivers what was waiting.
  void finish();

  [[nodiscard]] FrameStatus status() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace reedbed
