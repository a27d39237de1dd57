#include "heap.hpp"

#include <malloc.h>

#include <algorithm>
#include <cstdlib>
#include <future>
#include <new>

namespace {

// Each thread counts for itself, so that the timed threads share nothing.
thread_local std::ptrdiff_t held = 0;
thread_local std::ptrdiff_t most_held = 0;

void* counted(void* memory) {
  if (memory == nullptr) throw std::bad_alloc();
  held += static_cast<std::ptrdiff_t>(malloc_usable_size(memory));
  most_held = std::max(most_held, held);
  return memory;
}

void release(void* memory) {
  held -= static_cast<std::ptrdiff_t>(malloc_usable_size(memory));
  std::free(memory);
}

}  // namespace

// The array and nothrow forms call these.
void* operator new(std::size_t size) {
  return counted(std::malloc(std::max<std::size_t>(size, 1)));
}
void* operator new(std::size_t size, std::align_val_t alignment) {
  const auto unit = static_cast<std::size_t>(alignment);
  return counted(std::aligned_alloc(unit, (size / unit + 1) * unit));
}
void operator delete(void* memory) noexcept { release(memory); }
void operator delete(void* memory, std::size_t) noexcept { release(memory); }
void operator delete(void* memory, std::align_val_t) noexcept { release(memory); }
void operator delete(void* memory, std::size_t, std::align_val_t) noexcept { release(memory); }

namespace reedbed::bench {

std::size_t peak_heap_bytes(const std::function<void()>& work) {
  const auto measure = [&] {
    work();
    return static_cast<std::size_t>(most_held);
  };
  return std::async(std::launch::async, measure).get();
}

}  // namespace reedbed::bench
