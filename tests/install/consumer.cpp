// A user's C++ program, built through find_package.
#include <reedbed/reedbed.hpp>

#include <cstdint>
#include <vector>

namespace {

bool errors_cross_the_library_boundary() {
  try {
    const reedbed::Code code("rs:n=256,k=248");
  } catch (const reedbed::Error&) {
    return true;
  }
  return false;
}

}  // namespace

int main() {
  std::vector<std::uint8_t> word{1, 2, 0, 4, 5, 6, 200, 77, 168, 42};
  const reedbed::Summary summary = reedbed::Code("rs:n=10,k=6").decode(word);
  return summary.corrected == 1 && word[2] == 3 && errors_cross_the_library_boundary() ? 0 : 1;
}
