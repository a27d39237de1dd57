#pragma once

#include <cstddef>

#include "channel/model.hpp"

namespace reedbed::detail {

// The chance that a word is out of reach, where each of its n symbols is independently wrong with
// one probability or else erased with another. Small results keep their relative precision.
[[nodiscard]] double independent_chance_beyond(Reach reach, std::size_t n, double error,
                                               double erasure = 0);

}  // namespace reedbed::detail
