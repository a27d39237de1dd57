#pragma once

#include <memory>

#include "core/codec.hpp"
#include "rs/grs.hpp"

namespace reedbed::detail {

// How Euclid's decoder would report this code at this radius.
Shape grs_shape(const Grs& code, std::size_t radius);

// The fastest unique decoder for the code. The radius is at most half the checks.
std::unique_ptr<const Codec> make_euclid_codec(const Grs& code, std::size_t radius);

}  // namespace reedbed::detail
