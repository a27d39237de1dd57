#pragma once

#include <reedbed/frames.hpp>

#include <string_view>

namespace reedbed::cli {

// As --randomiser takes it.
[[nodiscard]] constexpr std::string_view name_of(Randomiser randomiser) {
  if (randomiser == Randomiser::kNone) return "none";
  return randomiser == Randomiser::kShort ? "255" : "131071";
}

}  // namespace reedbed::cli
