// A program of its own, because it replaces operator new.
#include <gtest/gtest.h>

#include <algorithm>
#include <thread>

#include "support/allocations.hpp"
#include "support/settings.hpp"
#include "support/transmission.hpp"
#include "support/wire.hpp"

namespace reedbed::test {
namespace {

TEST(Allocation, TheCounterSeesInsideTheLibrary) {
  const std::size_t before = allocations;
  const Code code("ccsds");
  EXPECT_GT(allocations, before);
}

// In lanes, one clean tile is all the warming up there is, so no later path may need memory of its
// own. Word by word, the working memory grows until it has met the hardest word.
enum class WarmUp { kOneCleanTile, kTheSameWork };

void expect_no_allocation(const Code& code, const Transmission& transmission, WarmUp warm_up) {
  const Bytes received = pack(code, transmission.received());
  Bytes words = received;
  const Bytes erased = pack_flags(code, transmission.erased());
  std::vector<std::int32_t> counts(transmission.count());
  Bytes changed(transmission.count() * code.length());
  Bytes messages(transmission.count() * code.dimension() * code.symbol_bytes());
  Bytes tile(64 * code.interleave() * code.length() * code.symbol_bytes());
  const auto work = [&] {
    std::ranges::copy(received, words.begin());
    Summary summary = code.decode(words);
    std::ranges::copy(received, words.begin());
    summary += code.decode(words, {erased, counts, changed});
    code.extract(words, messages);
    code.encode(messages, words);
    return summary.words;
  };

  // A new thread has no working memory from earlier cases.
  std::size_t decoded = 0;
  std::size_t allocated = 0;
  std::thread([&] {
    warm_up == WarmUp::kTheSameWork ? work() : code.decode(tile).words;
    const std::size_t before = allocations;
    decoded = work();
    allocated = allocations - before;
  }).join();
  EXPECT_EQ(allocated, 0U);
  EXPECT_EQ(decoded, 2 * transmission.count());
}

void expect_no_allocation(const char* spec, std::size_t count, WarmUp warm_up, Random& random) {
  const Codec codec(spec);
  Transmission transmission(codec, count, random);
  transmission.damage_variously(true);
  for (const KernelInfo& kernel : kernels()) {
    if (!kernel.supported) continue;
    SCOPED_TRACE(kernel.name);
    const Code code(spec, std::string("kernel=").append(kernel.name));
    expect_no_allocation(code, transmission, warm_up);
  }
}

TEST(Allocation, NoneInSteadyState) {
  Random random;
  for (const char* spec :
       {"ccsds", "uat-uplink", "jt65", "grs:q=256,n=256,k=200", "kp4", "grs:q=4096,n=100,k=80"}) {
    for (const std::size_t count : {1, 130})
      expect_no_allocation(spec, count, WarmUp::kOneCleanTile, random);
  }
}

TEST(Allocation, NoneInSteadyStateWordByWord) {
  Random random;
  for (const char* spec :
       {"pdf417:n=112,k=48", "grs:q=251,n=251,k=70", "grs:q=49,n=49,k=20,interleave=2",
        "rs:q=0x100000000,n=60,k=40", "grs:q=2147483647,n=400,k=200", "rs:q=4096,n=3000,k=2600"}) {
    expect_no_allocation(spec, scaled(6), WarmUp::kTheSameWork, random);
  }
}

TEST(Allocation, NoneInALargeBatchOnOneThread) {
  Random random;
  const Codec codec("uat-basic", "threads=1");
  Transmission transmission(codec, 20'000, random);
  for (std::size_t word = 0; word < 20'000; word += 7) transmission.damage(word, 3, 2);
  expect_no_allocation(Code("uat-basic", "threads=1"), transmission, WarmUp::kOneCleanTile);
}

}  // namespace
}  // namespace reedbed::test
