// Times reedbed beside libfec and ends with Markdown tables. Benchmarks are named ROW/RUN, so
//   reedbed_bench --benchmark_filter='^errors16/(libfec|avx2)/'
// times one kernel and its peer. Exits with 1 if any output was wrong.
#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <reedbed/reedbed.hpp>

#include <string>
#include <vector>

#include "families/families.hpp"
#include "suite.hpp"

int main(int argc, char** argv) try {
  // Only the codec's time counts towards the minimum, and damaging and checking take several times
  // as long. The user's own flag comes later and so overrides this one.
  std::string min_time = "--benchmark_min_time=0.1";
  std::vector<char*> arguments(argv, argv + argc);
  arguments.insert(arguments.begin() + 1, min_time.data());
  int count = static_cast<int>(arguments.size());
  benchmark::Initialize(&count, arguments.data());
  if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) return 2;

  benchmark::AddCustomContext("default kernel", std::string(reedbed::default_kernel()));
  reedbed::bench::Suite suite;
  for (const auto add_family : reedbed::bench::kFamilies) add_family(suite);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  fmt::print("{}", suite.markdown());
  return suite.saw_wrong_output() ? 1 : 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "reedbed_bench: %s\n", error.what());
  return 2;
}
