#pragma once

#include <memory>

#include "core/codec.hpp"
#include "core/options.hpp"
#include "rs/grs.hpp"

namespace reedbed::detail {

// This code with the decoder that the options name. Throws Error if the options do not fit it.
std::unique_ptr<const Codec> open_grs(const Grs& code, const Options& options);

}  // namespace reedbed::detail
