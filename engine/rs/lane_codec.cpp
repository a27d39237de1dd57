#include "rs/lane_codec.hpp"

#include <algorithm>
#include <cstring>

#include "core/scratch.hpp"
#include "poly/point_set.hpp"
#include "rs/parity_filler.hpp"

namespace reedbed::detail {

bool LaneCodec::fits(const Grs& code) {
  constexpr std::size_t kLargestMatrix = 1 << 18;
  return code.field->is_binary() && code.field->width() <= 2 &&
         code.length() <= kernel::kMaxSlots && code.checks() <= kernel::kMaxChecks &&
         (code.message_offset || code.length() * code.dimension <= kLargestMatrix);
}

LaneCodec::LaneCodec(Shape shape, const Grs& code)
    : Codec(std::move(shape)),
      field_(code.field),
      ops_(field_->width() == 1 ? field_->kernel().byte_lanes : field_->kernel().plane_lanes),
      constants_(code),
      plan_(code, constants_) {
  if (code.message_offset) {
    plan_parity(code);
  } else {
    plan_evaluation(code);
  }
  checks_ = plan_.view(constants_);
  if (field_->width() == 1 && field_->kernel().find_word_errata) few_.emplace(code);
}

// Each column is the parity of one unit syndrome, or of one unit message.
void LaneCodec::plan_parity(const Grs& code) {
  const std::size_t k = code.dimension;
  const std::size_t r = code.checks();
  encodes_syndromes_ =
      plan_.syndrome_cost() + r * r < k * r && find(code.points, 0) == code.length();
  const std::size_t columns = encodes_syndromes_ ? r : k;
  encoder_ = LaneMatrix(constants_, r, columns);
  const ParityFiller filler(code);
  Vector syndromes = field_->vector(r);
  Vector parity = field_->vector(r);
  for (std::size_t j = 0; j < columns; ++j) {
    if (encodes_syndromes_) {
      clear(syndromes);
      syndromes.set(j, 1);
    } else {
      field_->progression(syndromes, code.weights[*code.message_offset + j],
                          code.points[*code.message_offset + j]);
    }
    filler.fill(parity, syndromes);
    encoder_.set_column(constants_, j, parity);
  }
}

void LaneCodec::plan_evaluation(const Grs& code) {
  const std::size_t k = code.dimension;
  encoder_ = LaneMatrix(constants_, code.length(), k);
  Vector term = code.multipliers;
  for (std::size_t i = 0; i < k; ++i, field_->multiply(term, term, code.points))
    encoder_.set_column(constants_, i, term);

  interpolator_ = LaneMatrix(constants_, k, k);
  const Vector matrix = lagrange_matrix(*field_, code.points.row().first(k), code.multipliers);
  for (std::size_t i = 0; i < k * k; ++i)
    interpolator_.set(i / k, i % k, constants_.name(matrix[i]));
}

kernel::Layout LaneCodec::layout(std::size_t symbols, std::size_t stride) const {
  return {symbols, shape().interleave, stride * shape().interleave};
}

kernel::ProductJob LaneCodec::product_job(const LaneMatrix& matrix, std::size_t in_stride,
                                          std::size_t out_stride) const {
  kernel::ProductJob job{};
  job.times = checks_.field.times;
  job.matrix = matrix.view();
  job.in_layout = layout(shape().dimension, in_stride);
  job.out_layout = layout(job.matrix.rows, out_stride);
  return job;
}

void LaneCodec::run(const kernel::ProductJob& job) const {
  Scratch scratch;
  ops_.product(job, scratch.bytes(ops_.scratch_bytes));
}

void LaneCodec::encode(const std::uint8_t* messages, std::uint8_t* words, std::size_t count) const {
  if (few_ && count <= FewWords::kMost) return few_->encode(shape(), messages, words, count);
  const std::size_t n = shape().length;
  const std::size_t k = shape().dimension;
  const std::size_t depth = shape().interleave;
  const std::size_t width = field_->width();
  const std::optional<std::size_t> offset = shape().message_offset;
  kernel::ProductJob job = product_job(encoder_, k, n);
  if (encodes_syndromes_) {
    job.checks = &checks_;
    job.offset = *offset;
  }
  // A few tiles at a time, so that the messages are still in cache for their second reading.
  const std::size_t step = std::max<std::size_t>(256 / depth, 1) * depth;
  for (std::size_t first = 0; first < count; first += step) {
    job.count = std::min(step, count - first);
    job.in = messages + first * k * width;
    job.out = words + first * n * width;
    if (offset) {
      const std::size_t column = depth * width;
      for (std::size_t block = 0; block < job.count / depth; ++block) {
        std::memcpy(job.out + (block * n + *offset) * column, job.in + block * k * column,
                    k * column);
      }
      if (*offset == 0) job.out += k * column;
    }
    run(job);
  }
}

void LaneCodec::extract(const std::uint8_t* words, std::uint8_t* messages,
                        std::size_t count) const {
  if (shape().message_offset) return copy_messages(shape(), words, messages, count);
  kernel::ProductJob job = product_job(interpolator_, shape().length, shape().dimension);
  job.count = count;
  job.in = words;
  job.out = messages;
  run(job);
}

Summary LaneCodec::decode(const Batch& batch) const {
  if (few_ && batch.count <= FewWords::kMost) return few_->decode(shape(), batch);
  const kernel::DecodeJob job{layout(shape().length, shape().length),
                              batch.count,
                              shape().radius,
                              batch.words,
                              batch.erased,
                              batch.corrected,
                              batch.changed};
  Scratch scratch;
  const auto totals = ops_.decode(checks_, job, scratch.bytes(ops_.scratch_bytes));
  return {batch.count, batch.count - totals.corrected - totals.failed, totals.corrected,
          totals.failed, totals.symbols};
}

}  // namespace reedbed::detail
