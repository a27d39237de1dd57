// Threads never change a result, and decoding needs no new memory.
#include <fmt/core.h>

#include <algorithm>

#include "arrivals.hpp"
#include "support/allocations.hpp"
#include "support/wire.hpp"

namespace reedbed::test {
namespace {

// The buffers of some arrivals, ready to be decoded many times.
class Job {
 public:
  Job(const Code& code, const Arrivals& arrivals)
      : sent_(pack(code, arrivals.sent)), received_(pack(code, arrivals.received)), words_(sent_) {
    if (arrivals.side == Side::kErasures) erased_ = pack_flags(code, arrivals.erased());
    if (arrivals.side == Side::kReliabilities)
      reliability_ = pack_flags(code, arrivals.reliabilities);
    messages_.resize(arrivals.sent.count() * code.dimension() * code.symbol_bytes());
  }

  // Whether decoding, and then reading back and encoding, each give the words that were sent.
  bool run(const Code& code) {
    std::ranges::copy(received_, words_.begin());
    const Summary summary = code.decode(words_, {.erased = erased_, .reliability = reliability_});
    if (summary.failed != 0 || words_ != sent_) return false;
    code.extract(words_, messages_);
    std::ranges::fill(words_, 0);
    code.encode(messages_, words_);
    return words_ == sent_;
  }

 private:
  Bytes sent_;
  Bytes received_;
  Bytes words_;
  Bytes erased_;
  Bytes reliability_;
  Bytes messages_;
};

Arrivals at_the_edge(const ReedMuller& code, bool fast, Side side, std::size_t count,
                     Random& random) {
  const std::size_t reach =
      fast ? fast_reach(code, code.vars - (side == Side::kNothing ? 1 : 0)) : code.distance();
  return {code, count, side, reach, Distance::kJustInside, random};
}

TEST(ReedMullerThreads, OneOrTwoRestoreLargeWordsAndLargeBatches) {
  struct Case {
    Keys keys;
    bool fast;
    Side side;
    std::size_t words;
  };
  Random random;
  for (const Case& each :
       std::initializer_list<Case>{{{65536, 300, 2, 100}, false, Side::kErasures, 1},
                                   {{256, 256, 2, 128}, false, Side::kNothing, 1},
                                   {{256, 64, 3, 24}, false, Side::kNothing, 1},
                                   {{256, 128, 2, 40}, false, Side::kReliabilities, 1},
                                   {{251, 30, 3, 6}, false, Side::kErasures, 1},
                                   {{256, 64, 2, 20}, true, Side::kNothing, 1},
                                   {{256, 25, 3, 4}, true, Side::kReliabilities, 1},
                                   {{16, 9, 2, 2}, false, Side::kReliabilities, 200},
                                   {{16, 9, 2, 2}, true, Side::kNothing, 200}}) {
    if (!random.within_load()) continue;
    const Arrivals arrivals =
        at_the_edge(on_random_points(each.keys, random), each.fast, each.side, each.words, random);
    Job job(Code(arrivals.spec), arrivals);
    for (const KernelInfo& kernel : kernels()) {
      for (int threads = 1; kernel.supported && threads <= 2; ++threads) {
        const std::string options =
            fmt::format("kernel={},threads={},{}", kernel.name, threads, each.fast ? kFast : "");
        EXPECT_TRUE(job.run(Code(arrivals.spec, options))) << arrivals.spec << " " << options;
      }
    }
  }
}

TEST(ReedMullerAllocation, NoneInSteadyState) {
  Random random;
  for (const Keys& keys :
       std::initializer_list<Keys>{{929, 50, 1, 9}, {65536, 25, 2, 6}, {17, 16, 3, 2}}) {
    const ReedMuller code = on_random_points(keys, random);
    for (const bool fast : {false, true}) {
      for (const Side side : kSides) {
        const Arrivals arrivals = at_the_edge(code, fast, side, 3, random);
        const std::string options = fmt::format("threads=1,{}", fast ? kFast : "");
        const std::size_t before_opening = allocations;
        const Code decoder(arrivals.spec, options);
        ASSERT_GT(allocations, before_opening) << "the counter does not see inside the library";
        Job job(decoder, arrivals);
        job.run(decoder);
        const std::size_t before = allocations;
        const bool right = job.run(decoder);
        EXPECT_EQ(allocations - before, 0U) << arrivals.spec << " " << options;
        EXPECT_TRUE(right);
      }
    }
  }
}

}  // namespace
}  // namespace reedbed::test
