#pragma once

#include <cstddef>
#include <cstdint>

#include "io/chunker.hpp"
#include "simulate/batch.hpp"

namespace reedbed::cli {

// Numbers of symbols in one word.
struct Differences {
  std::size_t erasures = 0;
  std::size_t errors = 0;     // received differs from sent, and is not erased
  std::size_t overruled = 0;  // decoded differs from received, which is not erased
  std::size_t changed = 0;    // decoded differs from received
  std::size_t wrong = 0;      // decoded differs from sent
};

[[nodiscard]] Differences compare_stages(const Batch& batch, const Shape& shape, std::size_t word);

// The bits in which decoded differs from sent.
[[nodiscard]] std::uint64_t count_wrong_bits(const Batch& batch, const Shape& shape,
                                             std::size_t word);

}  // namespace reedbed::cli
