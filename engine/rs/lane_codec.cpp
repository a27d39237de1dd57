#include "rs/lane_codec.hpp"

#include <algorithm>
#include <cstring>

#include "core/scratch.hpp"

namespace reedbed::detail {
namespace {

void copy_blocks(std::uint8_t* to, std::size_t to_stride, const std::uint8_t* from,
                 std::size_t from_stride, std::size_t bytes, std::size_t blocks) {
  for (std::size_t b = 0; b < blocks; ++b) {
    std::memcpy(to + b * to_stride, from + b * from_stride, bytes);
  }
}

}  // namespace

LaneCodec::LaneCodec(Shape shape, const Grs& code, const kernel::Kernel& kernel)
    : Codec(std::move(shape)), kernel_(kernel), plan_(code, kernel) {
  if (code.message_offset) {
    plan_parity(code);
  } else {
    plan_evaluation(code);
  }
}

// With L_p the Lagrange basis on the parity points, the checks give
// w_p c_p = sum_j w_j c_j L_p(x_j) over the message, which is also L_p applied to its syndromes.
void LaneCodec::plan_parity(const Grs& code) {
  const Field& field = *code.field;
  const std::size_t k = code.dimension;
  const std::size_t r = code.checks();
  const std::size_t message = *code.message_offset;
  const std::size_t parity = message == 0 ? k : 0;
  const auto points = std::span(code.points).subspan(parity, r);
  const auto weights = std::span(code.weights).subspan(parity, r);

  encodes_syndromes_ = plan_.syndrome_cost() + r * r < k * r && !plan_.view().has_infinity;
  encoder_ = LaneMatrix(r, encodes_syndromes_ ? r : k);
  if (encodes_syndromes_) {
    const auto basis = lagrange_basis(field, points);
    for (std::size_t p = 0; p < r; ++p) {
      for (std::size_t i = 0; i < r; ++i) encoder_.set(p, i, field.divide(basis[p][i], weights[p]));
    }
    return;
  }
  const auto scales = dual_scales(field, points, weights);
  for (std::size_t j = 0; j < k; ++j) {
    const Element x = code.points[message + j];
    Element top = code.weights[message + j];
    for (const Element point : points) top = field.multiply(top, x ^ point);
    for (std::size_t p = 0; p < r; ++p) {
      encoder_.set(p, j, field.divide(field.multiply(top, scales[p]), x ^ points[p]));
    }
  }
}

void LaneCodec::plan_evaluation(const Grs& code) {
  const Field& field = *code.field;
  const std::size_t k = code.dimension;
  encoder_ = LaneMatrix(code.length(), k);
  for (std::size_t j = 0; j < code.length(); ++j) {
    Element term = code.multipliers[j];
    for (std::size_t i = 0; i < k; ++i, term = field.multiply(term, code.points[j])) {
      encoder_.set(j, i, term);
    }
  }
  interpolator_ = LaneMatrix(k, k);
  const auto basis = lagrange_basis(field, std::span(code.points).first(k));
  for (std::size_t j = 0; j < k; ++j) {
    for (std::size_t i = 0; i < k; ++i) {
      interpolator_.set(i, j, field.divide(basis[j][i], code.multipliers[j]));
    }
  }
}

kernel::Layout LaneCodec::layout(std::size_t symbols, std::size_t stride) const {
  return {symbols, shape().interleave, stride * shape().interleave};
}

kernel::ProductJob LaneCodec::product_job(const LaneMatrix& matrix, std::size_t in_stride,
                                          std::size_t out_stride) const {
  kernel::ProductJob job{};
  job.times = plan_.view().field.times;
  job.matrix = matrix.view();
  job.in_layout = layout(shape().dimension, in_stride);
  job.out_layout = layout(job.matrix.rows, out_stride);
  return job;
}

void LaneCodec::run(const kernel::ProductJob& job) const {
  Scratch scratch;
  kernel_.product(job, scratch.bytes(kernel_.scratch_bytes));
}

void LaneCodec::encode(const std::uint8_t* messages, std::uint8_t* words, std::size_t count) const {
  const std::size_t n = shape().length;
  const std::size_t k = shape().dimension;
  const std::size_t depth = shape().interleave;
  const std::optional<std::size_t> offset = shape().message_offset;
  kernel::ProductJob job = product_job(encoder_, k, n);
  if (encodes_syndromes_) {
    job.checks = &plan_.view();
    job.offset = *offset;
  }
  // A few tiles at a time, so that the messages are still in cache for their second reading.
  const std::size_t step = std::max<std::size_t>(256 / depth, 1) * depth;
  for (std::size_t first = 0; first < count; first += step) {
    job.count = std::min(step, count - first);
    job.in = messages + first * k;
    job.out = words + first * n;
    if (offset) {
      copy_blocks(job.out + *offset * depth, n * depth, job.in, k * depth, k * depth,
                  job.count / depth);
      if (*offset == 0) job.out += k * depth;
    }
    run(job);
  }
}

void LaneCodec::extract(const std::uint8_t* words, std::uint8_t* messages,
                        std::size_t count) const {
  const std::size_t n = shape().length;
  const std::size_t k = shape().dimension;
  const std::size_t depth = shape().interleave;
  if (const auto offset = shape().message_offset) {
    return copy_blocks(messages, k * depth, words + *offset * depth, n * depth, k * depth,
                       count / depth);
  }
  kernel::ProductJob job = product_job(interpolator_, n, k);
  job.count = count;
  job.in = words;
  job.out = messages;
  run(job);
}

Summary LaneCodec::decode(const Batch& batch) const {
  const kernel::DecodeJob job{layout(shape().length, shape().length),
                              batch.count,
                              shape().radius,
                              batch.words,
                              batch.erased,
                              batch.corrected,
                              batch.changed};
  Scratch scratch;
  const auto tally = kernel_.decode(plan_.view(), job, scratch.bytes(kernel_.scratch_bytes));
  return {batch.count, batch.count - tally.corrected - tally.failed, tally.corrected, tally.failed,
          tally.symbols};
}

}  // namespace reedbed::detail
