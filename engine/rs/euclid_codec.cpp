#include "rs/euclid_codec.hpp"

#include "rs/lane_codec.hpp"
#include "rs/word_codec.hpp"

namespace reedbed::detail {

Shape grs_shape(const Grs& code, std::size_t radius) {
  const std::size_t grain_symbols = LaneCodec::fits(code) ? 1 << 17 : 1 << 12;
  return {.spec = code.spec,
          .decoder = "euclid",
          .length = code.length(),
          .dimension = code.dimension,
          .distance = code.checks() + 1,
          .radius = radius,
          .interleave = code.interleave,
          .field_size = code.field->size(),
          .message_offset = code.message_offset,
          .grain = (grain_symbols - 1) / (code.length() + 1) + 1};
}

std::unique_ptr<const Codec> make_euclid_codec(const Grs& code, std::size_t radius) {
  if (LaneCodec::fits(code)) return std::make_unique<LaneCodec>(grs_shape(code, radius), code);
  return std::make_unique<WordCodec>(grs_shape(code, radius), code);
}

}  // namespace reedbed::detail
