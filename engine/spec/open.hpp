#pragma once

#include <memory>
#include <string_view>

#include "core/codec.hpp"
#include "core/options.hpp"

namespace reedbed::detail {

// The codec that a code string names. Throws Error.
std::unique_ptr<const Codec> open_codec(std::string_view text, const Options& options);

}  // namespace reedbed::detail
