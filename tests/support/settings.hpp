// What the environment may say about a test run.
#pragma once

#include <cstddef>
#include <cstdint>

namespace reedbed::test {

// REEDBED_TEST_SEED, or 1.
[[nodiscard]] std::uint64_t seed();

// `full`, times REEDBED_TEST_LOAD per cent, rounded up. Emulated and sanitized runs turn it down;
// a soak test turns it up.
[[nodiscard]] std::size_t scaled(std::size_t full);

}  // namespace reedbed::test
