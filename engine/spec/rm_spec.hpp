#pragma once

#include "rm/rm_codec.hpp"
#include "spec/spec.hpp"

namespace reedbed::detail {

// `rm:`
ReedMuller read_rm(const Spec& spec, const NamedKernel& kernel);

}  // namespace reedbed::detail
