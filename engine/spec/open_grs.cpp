#include "spec/open_grs.hpp"

#include <algorithm>
#include <limits>

#include "core/fail.hpp"
#include "list/list_codec.hpp"
#include "list/welch_berlekamp.hpp"
#include "rs/euclid_codec.hpp"
#include "soft/gmd.hpp"
#include "soft/koetter_vardy.hpp"

namespace reedbed::detail {
namespace {

// A second stage is slow enough that a few tiles are worth another thread.
Shape second_stage_shape(const Grs& code, std::size_t radius, std::string_view decoder) {
  Shape shape = grs_shape(code, radius);
  shape.decoder = decoder;
  shape.grain = std::clamp<std::size_t>(shape.grain / 32, 1, 16);
  return shape;
}

std::size_t unique_radius(const Grs& code, const Options& options, std::string_view decoder) {
  const std::size_t half = code.checks() / 2;
  if (options.radius > half) {
    fail(
        "radius={} is more than {} can correct: at distance {} it is at most {}; "
        "decoder=guruswami-sudan may reach further",
        *options.radius, decoder, code.checks() + 1, half);
  }
  return options.radius.value_or(half);
}

void check_work(const Options& options, std::string_view decoder, double work) {
  if (work > options.budget.work) {
    fail(
        "decoder={} takes work={:.2g} for each word of this code, past the budget of work={:.2g}; "
        "raise it, or use euclid",
        decoder, work, options.budget.work);
  }
}

std::unique_ptr<const Codec> open_welch_berlekamp(const Grs& code, const Options& options) {
  constexpr std::string_view kName = "welch-berlekamp";
  const auto checks = static_cast<double>(code.checks());
  check_work(options, kName, checks * checks);
  return std::make_unique<WelchBerlekamp>(
      second_stage_shape(code, unique_radius(code, options, kName), kName),
      make_euclid_codec(code, 0), code);
}

std::unique_ptr<const Codec> open_list(const Grs& code, const Options& options,
                                       std::string_view decoder, std::uint64_t most_multiplicity) {
  const ListPlanner planner(code.dimension, code.field->width(), options.budget, most_multiplicity);
  const std::size_t radius = ListCodec::choose_radius(code, planner, options.radius);
  return std::make_unique<ListCodec>(second_stage_shape(code, radius, decoder),
                                     make_euclid_codec(code, std::min(radius, code.checks() / 2)),
                                     code, planner);
}

std::unique_ptr<const Codec> open_soft(const Grs& code, const Options& options,
                                       std::string_view decoder,
                                       std::unique_ptr<const Proposer> proposer) {
  const std::size_t radius =
      std::min<std::uint64_t>(code.checks() / 2, options.radius.value_or(code.checks()));
  Shape shape = second_stage_shape(code, radius, decoder);
  shape.soft = true;
  return std::make_unique<SoftCodec>(std::move(shape), make_euclid_codec(code, radius), code.field,
                                     std::move(proposer), options.radius);
}

std::unique_ptr<const Proposer> make_gmd(Grs code, const Options& options) {
  const std::size_t trials = code.checks() / 2 + 1;
  check_work(options, "gmd", static_cast<double>(trials * code.checks() * code.length()));
  code.interleave = 1;
  return std::make_unique<Gmd>(make_euclid_codec(code, code.checks() / 2), code.field);
}

}  // namespace

std::unique_ptr<const Codec> open_grs(const Grs& code, const Options& options) {
  const std::string decoder = options.decoder.value_or("euclid");
  if (decoder == "euclid") return make_euclid_codec(code, unique_radius(code, options, decoder));
  if (decoder == "welch-berlekamp") return open_welch_berlekamp(code, options);
  if (decoder == "sudan") return open_list(code, options, "sudan", 1);
  if (decoder == "guruswami-sudan")
    return open_list(code, options, "guruswami-sudan", std::numeric_limits<std::uint64_t>::max());
  if (decoder == "gmd") return open_soft(code, options, "gmd", make_gmd(code, options));
  if (decoder == "koetter-vardy") {
    return open_soft(code, options, "koetter-vardy",
                     std::make_unique<KoetterVardy>(code, options.budget, options.cost));
  }
  fail(
      "decoder={} is not a decoder of Reed-Solomon codes; use euclid, welch-berlekamp, sudan, "
      "guruswami-sudan, gmd or koetter-vardy",
      decoder);
}

}  // namespace reedbed::detail
