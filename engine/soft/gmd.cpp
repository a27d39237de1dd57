#include "soft/gmd.hpp"

#include <algorithm>
#include <numeric>

#include "core/strided.hpp"

namespace reedbed::detail {

// One erasure more costs nothing where it leaves an even number of checks, so only those count.
void Gmd::propose(const Evidence& evidence, Visit visit) const {
  const Shape& shape = unique_->shape();
  const std::size_t n = shape.length;
  const std::size_t checks = shape.distance - 1;
  const auto reliabilities = evidence.reliabilities();
  Scratch scratch;
  const auto order = scratch.take<Position>(n);
  std::iota(order.begin(), order.end(), 0);
  std::partial_sort(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(checks), order.end(),
                    [&](Position a, Position b) {
                      return std::pair(reliabilities[a], a) < std::pair(reliabilities[b], b);
                    });

  const std::size_t trials = checks / 2 + 1;
  const std::size_t at_once = std::min(trials, n <= kernel::kMaxSlots ? kernel::kMaxLanes : 1);
  const auto words = scratch.take<std::uint8_t>(at_once * n * shape.symbol_bytes());
  const auto erased = scratch.take<std::uint8_t>(at_once * n);
  const auto counts = scratch.take<std::int32_t>(at_once);
  Row codeword = field_->row(scratch, n);
  Row previous = field_->row(scratch, n);
  bool any = false;
  for (std::size_t done = 0; done < trials; done += at_once) {
    const std::size_t count = std::min(at_once, trials - done);
    std::fill(erased.begin(), erased.end(), 0);
    std::fill(counts.begin(), counts.end(), 0);
    for (std::size_t i = 0; i < count; ++i) {
      word_at(shape, words.data(), i).store(evidence.received());
      for (const Position j : order.first(checks % 2 + 2 * (done + i))) erased[i * n + j] = 1;
    }
    static_cast<void>(unique_->decode({.count = count,
                                       .words = words.data(),
                                       .erased = erased.data(),
                                       .corrected = counts.data()}));
    for (std::size_t i = 0; i < count; ++i) {
      if (counts[i] == kFailed) continue;
      word_at(shape, words.data(), i).load(codeword);
      if (any && mismatch(codeword, previous) == n) continue;
      if (visit(codeword)) return;
      std::swap(codeword, previous);
      any = true;
    }
  }
}

}  // namespace reedbed::detail
