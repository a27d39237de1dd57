#pragma once

#include "rs/grs.hpp"
#include "spec/spec.hpp"

namespace reedbed::detail {

// `rs:`, cyclic and systematic.
Grs read_rs(const Spec& spec, const NamedKernel& kernel);

// `grs:`, by evaluation.
Grs read_grs(const Spec& spec, const NamedKernel& kernel);

}  // namespace reedbed::detail
