#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/kernel_choice.hpp"

namespace reedbed::detail {

// How to decode, as opposed to what the code is.
struct Options {
  std::optional<std::string> decoder;
  std::optional<std::uint64_t> radius;
  unsigned threads;  // 0: all
  NamedKernel kernel;

  static Options parse(std::string_view text);
};

}  // namespace reedbed::detail
