#pragma once

#include <cstddef>
#include <functional>

namespace reedbed::bench {

// The most bytes that `work` holds from operator new at one time. It runs on a new thread, which
// has no working memory from earlier calls, and must not start others or free what it did not take.
[[nodiscard]] std::size_t peak_heap_bytes(const std::function<void()>& work);

}  // namespace reedbed::bench
