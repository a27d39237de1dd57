// A program of its own, because it replaces operator new.
#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <new>

#include "support/transmission.hpp"
#include "support/wire.hpp"

namespace {

std::atomic<std::size_t> allocations = 0;

}  // namespace

// The array and nothrow forms call these.
void* operator new(std::size_t size, std::align_val_t alignment) {
  ++allocations;
  const auto unit = static_cast<std::size_t>(alignment);
  void* memory = std::aligned_alloc(unit, (size / unit + 1) * unit);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
void* operator new(std::size_t size) {
  return operator new (size, std::align_val_t{alignof(std::max_align_t)});
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
void operator delete(void* memory, std::align_val_t) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t, std::align_val_t) noexcept { std::free(memory); }

namespace reedbed::test {
namespace {

TEST(Allocation, TheCounterSeesInsideTheLibrary) {
  const std::size_t before = allocations;
  const Code code("ccsds");
  EXPECT_GT(allocations, before);
}

// One clean word is all the warming up there is, so no later path may need memory of its own.
void expect_no_allocation(const Code& code, const Transmission& transmission) {
  Bytes words = pack(code, transmission.received());
  Bytes words_without_erasures = words;
  const Bytes erased = pack_flags(code, transmission.erased());
  std::vector<std::int32_t> counts(transmission.count());
  Bytes changed(transmission.count() * code.length());
  Bytes messages(transmission.count() * code.dimension() * code.symbol_bytes());
  Bytes block(code.interleave() * code.length() * code.symbol_bytes());
  ASSERT_EQ(code.decode(block).clean, code.interleave());

  const std::size_t before = allocations;
  const Summary summary = code.decode(words, {erased, counts, changed});
  const Summary other = code.decode(words_without_erasures);
  code.extract(words, messages);
  code.encode(messages, words);
  EXPECT_EQ(allocations - before, 0U);
  EXPECT_EQ(summary.words + other.words, 2 * transmission.count());
}

TEST(Allocation, NoneInSteadyState) {
  Random random;
  for (const char* spec : {"ccsds", "uat-uplink", "jt65", "grs:q=256,n=256,k=200"}) {
    const Codec codec(spec);
    for (const std::size_t count : {1, 130}) {
      Transmission transmission(codec, count, random);
      transmission.damage_variously(true);
      for (const KernelInfo& kernel : kernels()) {
        if (!kernel.supported) continue;
        SCOPED_TRACE(kernel.name);
        expect_no_allocation(Code(spec, std::string("kernel=").append(kernel.name)), transmission);
      }
    }
  }
}

TEST(Allocation, NoneInALargeBatchOnOneThread) {
  Random random;
  const Codec codec("uat-basic", "threads=1");
  Transmission transmission(codec, 20'000, random);
  for (std::size_t word = 0; word < 20'000; word += 7) transmission.damage(word, 3, 2);
  expect_no_allocation(Code("uat-basic", "threads=1"), transmission);
}

}  // namespace
}  // namespace reedbed::test
