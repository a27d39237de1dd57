#pragma once

#include <reedbed/export.h>

#include <stdexcept>

namespace reedbed {

/// Misuse: a bad code string, option, buffer size or symbol. Nothing was changed.
/// A word that cannot be decoded is a result, never an exception.
class REEDBED_API Error : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace reedbed
