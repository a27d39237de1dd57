#pragma once

#include <reedbed/code.hpp>

#include <string>

namespace reedbed::cli {

// The part of `info` on how far list decoding reaches, and at what cost. The code's decoder is
// guruswami-sudan.
[[nodiscard]] std::string describe_list_radii(const Code& code);

}  // namespace reedbed::cli
