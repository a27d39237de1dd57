#include "spec/open.hpp"

#include "core/fail.hpp"
#include "rs/lane_codec.hpp"
#include "spec/presets.hpp"
#include "spec/rs_spec.hpp"

namespace reedbed::detail {
namespace {

std::unique_ptr<const Codec> open_grs(const Grs& code, const Options& options) {
  if (options.decoder && options.decoder != "euclid") {
    fail("decoder={} is not a decoder of Reed-Solomon codes; use euclid", *options.decoder);
  }
  const std::size_t half = code.checks() / 2;
  if (options.radius > half) {
    fail("radius={} is more than euclid can correct: at distance {} it is at most {}",
         *options.radius, code.checks() + 1, half);
  }
  constexpr std::size_t kGrainSymbols = 1 << 17;
  Shape shape{.spec = code.spec,
              .decoder = "euclid",
              .length = code.length(),
              .dimension = code.dimension,
              .distance = code.checks() + 1,
              .radius = options.radius.value_or(half),
              .interleave = code.interleave,
              .field_size = code.field->size(),
              .message_offset = code.message_offset,
              .grain = kGrainSymbols / (code.length() + 1)};
  return std::make_unique<LaneCodec>(std::move(shape), code, *options.kernel.functions);
}

}  // namespace

std::unique_ptr<const Codec> open_codec(std::string_view text, const Options& options) {
  Spec spec = Spec::parse(text, "code");
  const std::string family = apply_preset(spec);
  if (family == "rs") return open_grs(read_rs(spec), options);
  if (family == "grs") return open_grs(read_grs(spec), options);
  fail("unknown code '{}'; use rs:, grs: or a preset: {}", spec.name(), preset_names());
}

}  // namespace reedbed::detail
