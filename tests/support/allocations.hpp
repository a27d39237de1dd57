#pragma once

#include <atomic>
#include <cstddef>

namespace reedbed::test {

// Calls of operator new so far. Linking reedbed_allocations replaces it for the whole program.
extern std::atomic<std::size_t> allocations;

}  // namespace reedbed::test
