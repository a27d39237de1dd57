#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "batch.hpp"
#include "libfec.hpp"
#include "suite.hpp"

namespace reedbed::bench {

// One code, as reedbed names it, and as libfec does if it has it. The codewords then come from
// libfec, so that the check does not rest on reedbed's own encoder.
struct Subject {
  std::string spec;
  std::optional<LibfecCode> peer{};
};

// RS(255,223) as libfec's fastest functions have it.
[[nodiscard]] Subject headline();

struct Workload {
  Subject subject;
  std::optional<Damage> damage;  // none: encoding is timed
  std::size_t words = 2048;
  std::size_t words_per_call = words;
  std::string options{};
};

// Made once for each code and count.
[[nodiscard]] const Sample& sample_for(const Workload& workload);

// `options` are added to the workload's own.
[[nodiscard]] Trial reedbed_trial(const Workload& workload, const std::string& options);
[[nodiscard]] Trial libfec_trial(const Workload& workload);

}  // namespace reedbed::bench
