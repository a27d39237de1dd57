#include "support/settings.hpp"

#include <charconv>
#include <cstdlib>
#include <cstring>
#include <stdexcept>
#include <string>

namespace reedbed::test {
namespace {

std::uint64_t positive_variable(const char* name, std::uint64_t fallback) {
  const char* text = std::getenv(name);
  if (text == nullptr) return fallback;
  const char* end = text + std::strlen(text);
  std::uint64_t value = 0;
  if (std::from_chars(text, end, value).ptr != end || value == 0) {
    throw std::invalid_argument(std::string(name) + "=" + text + " is not a positive number");
  }
  return value;
}

}  // namespace

std::uint64_t seed() { return positive_variable("REEDBED_TEST_SEED", 1); }

std::size_t scaled(std::size_t full) {
  return (full * positive_variable("REEDBED_TEST_LOAD", 100) + 99) / 100;
}

}  // namespace reedbed::test
