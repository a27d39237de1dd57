// The code strings that describe one set of codewords.
#pragma once

#include <string>

#include "identify/hypothesis.hpp"

namespace reedbed::cli {

struct Names {
  std::string best;           // a preset's name where one fits
  std::string plain;          // the same code as rs:
  std::string other_prim;     // with its roots counted from the other end
  std::string other_order;    // with the symbols in the other order, and so the message elsewhere
  std::string reversed_bits;  // for the bits of each byte in the other order; empty if none
};

[[nodiscard]] Names name_code(const Hypothesis& hypothesis);

}  // namespace reedbed::cli
