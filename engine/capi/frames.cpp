#include "capi/handle.hpp"

using reedbed::detail::guard;
using reedbed::detail::require;
using reedbed::detail::required_array;

struct reedbed_frames : reedbed::FrameDecoder {
  using FrameDecoder::FrameDecoder;
};

reedbed_status reedbed_frames_open(const reedbed_code* code, const char* options,
                                   reedbed_frame_sink sink, void* context,
                                   reedbed_frames** decoder) {
  return guard([&] {
    require(decoder, "decoder") = nullptr;
    require(sink, "sink");
    const auto forward = [sink, context](const reedbed::Frame& frame) {
      const reedbed_frame plain{frame.bit_offset,
                                frame.inverted,
                                frame.marker_errors,
                                frame.corrected.data(),
                                frame.data.empty() ? nullptr : frame.data.data(),
                                frame.data.size()};
      sink(context, &plain);
    };
    *decoder = new reedbed_frames(require(code, "code"), forward, options ? options : "");
    return REEDBED_OK;
  });
}

reedbed_status reedbed_frames_push(reedbed_frames* decoder, const void* bytes, size_t size) {
  return guard([&] {
    require(decoder, "decoder")
        .push(required_array(static_cast<const uint8_t*>(bytes), size, 1, "bytes"));
    return REEDBED_OK;
  });
}

reedbed_status reedbed_frames_finish(reedbed_frames* decoder) {
  return guard([&] {
    require(decoder, "decoder").finish();
    return REEDBED_OK;
  });
}

reedbed_finding reedbed_frames_randomiser(const reedbed_frames* decoder, uint32_t* found) {
  using enum reedbed::FrameStatus::Finding;
  static_assert(static_cast<int>(kNothing) == REEDBED_FOUND_NOTHING &&
                static_cast<int>(kUnsure) == REEDBED_FOUND_UNSURE &&
                static_cast<int>(kDecoding) == REEDBED_FOUND_BY_DECODING &&
                static_cast<int>(kHeaders) == REEDBED_FOUND_BY_HEADERS);
  const reedbed::FrameStatus status = decoder ? decoder->status() : reedbed::FrameStatus{};
  if (found) *found = static_cast<uint32_t>(status.found);
  return static_cast<reedbed_finding>(status.finding);
}

void reedbed_frames_close(reedbed_frames* decoder) { delete decoder; }
