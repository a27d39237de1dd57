#pragma once

#include <optional>

#include "identify/hypothesis.hpp"

namespace reedbed::cli {

struct Match {
  const Layout* layout;
  Hypothesis hypothesis;
  Evidence evidence;
};

// The code that explains most of the sample, if any does so beyond chance. The work is bounded.
[[nodiscard]] std::optional<Match> find_code(Sample sample, std::span<const Layout> layouts);

}  // namespace reedbed::cli
