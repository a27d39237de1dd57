// Kernels, threads and memory never change a result, and decoding needs no new memory.
#include <fmt/core.h>
#include <reedbed/catalog.hpp>

#include "samples.hpp"
#include "support/allocations.hpp"
#include "support/transmission.hpp"
#include "support/wire.hpp"

namespace reedbed::test {
namespace {

constexpr const char* kSpecs[] = {"rs:q=256,n=40,k=10,interleave=2", "grs:q=8192,n=24,k=6"};
constexpr const char* kDecoders[] = {"welch-berlekamp", "sudan", "guruswami-sudan,work=1e6", "gmd",
                                     "koetter-vardy"};

// On average a little more than half the distance is wrong.
Signal noisy_words(const char* spec, std::size_t count, Random& random) {
  const Codec codec(spec);
  const double deviation = codec.code().field_size() == 256 ? 0.66 : 0.58;
  return through_noise(codec.code(), Transmission(codec, count, random).sent(), deviation, random);
}

Summary decode(const Code& code, Signal& signal) {
  return code.decode(signal.words,
                     code.takes_soft() ? DecodeArrays{.soft = signal.soft} : DecodeArrays{});
}

TEST(SecondStage, EveryKernelAndThreadCountAgrees) {
  Random random;
  for (const char* spec : kSpecs) {
    const Signal received = noisy_words(spec, 70, random);
    for (const std::string decoder : kDecoders) {
      const auto run = [&](std::string_view kernel, int threads) {
        const Code code(spec,
                        fmt::format("decoder={},kernel={},threads={}", decoder, kernel, threads));
        Signal signal = received;
        const Summary summary = decode(code, signal);
        const bool lists = decoder.find("sudan") != std::string::npos;
        return std::tuple(summary, signal.words,
                          lists ? code.list(received.words) : std::vector<Candidates>());
      };
      const auto expected = run("scalar", 1);
      EXPECT_GT(std::get<Summary>(expected).corrected, 0U);
      for (const KernelInfo& kernel : kernels()) {
        EXPECT_TRUE(!kernel.supported || run(kernel.name, 0) == expected)
            << spec << ", " << decoder << ", " << kernel.name;
      }
    }
  }
}

TEST(SecondStage, AllocatesNothingInSteadyState) {
  Random random;
  for (const char* spec : kSpecs) {
    for (const char* decoder : kDecoders) {
      const std::string options = fmt::format("decoder={},threads=1", decoder);
      const std::size_t before_opening = allocations;
      const Code code(spec, options);
      ASSERT_GT(allocations, before_opening) << "the counter does not see inside the library";
      Signal warm_up = noisy_words(spec, 40, random);
      Signal signal = noisy_words(spec, 40, random);
      decode(code, warm_up);
      const std::size_t before = allocations;
      const Summary summary = decode(code, signal);
      EXPECT_EQ(allocations - before, 0U) << spec << ", " << decoder;
      EXPECT_GT(summary.corrected, 0U);
    }
  }
}

}  // namespace
}  // namespace reedbed::test
