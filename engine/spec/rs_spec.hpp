#pragma once

#include "rs/grs.hpp"
#include "spec/spec.hpp"

namespace reedbed::detail {

// `rs:`, cyclic and systematic.
Grs read_rs(const Spec& spec);

// `grs:`, by evaluation.
Grs read_grs(const Spec& spec);

}  // namespace reedbed::detail
