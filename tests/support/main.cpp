#include <gtest/gtest.h>
#include <reedbed/catalog.hpp>

#include <cstdio>
#include <string>

namespace {

std::string kernel_names(bool supported) {
  std::string names;
  for (const reedbed::KernelInfo& kernel : reedbed::kernels()) {
    if (kernel.supported == supported) names.append(" ").append(kernel.name);
  }
  return names.empty() ? " none" : names;
}

}  // namespace

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  // tools/setup.sh and .ci/run read this line.
  std::printf("kernels tested:%s; skipped on this CPU:%s\n", kernel_names(true).c_str(),
              kernel_names(false).c_str());
  return RUN_ALL_TESTS();
}
