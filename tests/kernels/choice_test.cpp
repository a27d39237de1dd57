// Which kernel a code gets.
#include <gtest/gtest.h>
#include <reedbed/reedbed.hpp>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <string>
#include <vector>

#include "support/refusal.hpp"

namespace reedbed::test {
namespace {

constexpr const char* kVariable = "REEDBED_KERNEL";

class KernelChoice : public testing::Test {
  void SetUp() override {
    if (const char* value = std::getenv(kVariable)) saved_ = value;
    unsetenv(kVariable);
  }
  void TearDown() override { saved_ ? setenv(kVariable, saved_->c_str(), 1) : unsetenv(kVariable); }

  std::optional<std::string> saved_;
};

TEST_F(KernelChoice, EveryKernelOfTheArchitectureIsBuilt) {
  std::vector<std::string_view> names;
  for (const KernelInfo& kernel : kernels()) names.push_back(kernel.name);
#if defined(__x86_64__)
  const std::vector<std::string_view> expected{"scalar",    "ssse3",  "avx2",
                                               "avx2-gfni", "avx512", "avx512-gfni"};
  EXPECT_TRUE(std::is_permutation(names.begin(), names.end(), expected.begin(), expected.end()));
#elif defined(__aarch64__)
  EXPECT_EQ(names, (std::vector<std::string_view>{"scalar", "neon"}));
#endif
  EXPECT_EQ(names.front(), "scalar");
  EXPECT_TRUE(kernels().front().supported);
}

TEST_F(KernelChoice, TheDefaultIsTheFastestSupported) {
  std::string_view fastest;
  for (const KernelInfo& kernel : kernels()) {
    if (kernel.supported) fastest = kernel.name;
  }
  EXPECT_EQ(default_kernel(), fastest);
  EXPECT_EQ(Code("ccsds").kernel(), fastest);
}

TEST_F(KernelChoice, ANamedKernelIsUsedOrRefused) {
  for (const KernelInfo& kernel : kernels()) {
    const std::string name(kernel.name);
    const auto by_option = [&] { EXPECT_EQ(Code("dvb", "kernel=" + name).kernel(), name); };
    const auto by_variable = [&] {
      setenv(kVariable, name.c_str(), 1);
      EXPECT_EQ(Code("dvb").kernel(), name);
    };
    if (kernel.supported) {
      by_option();
      by_variable();
    } else {
      EXPECT_TRUE(refused(by_option, {name, "scalar"}));
      EXPECT_TRUE(refused(by_variable, {name, kVariable}));
    }
  }
}

TEST_F(KernelChoice, ABadVariableIsRefusedUnlessAnOptionOverridesIt) {
  setenv(kVariable, "mmx", 1);
  EXPECT_TRUE(refused([] { (void)default_kernel(); }, {"mmx", kVariable}));
  EXPECT_TRUE(refused([] { (void)Code("dvb"); }, {"mmx", kVariable}));
  EXPECT_EQ(Code("dvb", "kernel=scalar").kernel(), "scalar");
}

}  // namespace
}  // namespace reedbed::test
