#include "rs/open_grs.hpp"

#include "core/fail.hpp"
#include "rs/lane_codec.hpp"
#include "rs/word_codec.hpp"

namespace reedbed::detail {

std::unique_ptr<const Codec> open_grs(const Grs& code, const Options& options) {
  if (options.decoder && options.decoder != "euclid") {
    fail("decoder={} is not a decoder of Reed-Solomon codes; use euclid", *options.decoder);
  }
  const std::size_t half = code.checks() / 2;
  if (options.radius > half) {
    fail("radius={} is more than euclid can correct: at distance {} it is at most {}",
         *options.radius, code.checks() + 1, half);
  }
  const bool lanes = LaneCodec::fits(code);
  const std::size_t grain_symbols = lanes ? 1 << 17 : 1 << 12;
  Shape shape{.spec = code.spec,
              .decoder = "euclid",
              .length = code.length(),
              .dimension = code.dimension,
              .distance = code.checks() + 1,
              .radius = options.radius.value_or(half),
              .interleave = code.interleave,
              .field_size = code.field->size(),
              .message_offset = code.message_offset,
              .grain = (grain_symbols - 1) / (code.length() + 1) + 1};
  if (lanes) return std::make_unique<LaneCodec>(std::move(shape), code);
  return std::make_unique<WordCodec>(std::move(shape), code);
}

}  // namespace reedbed::detail
