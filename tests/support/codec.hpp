#pragma once

#include <reedbed/reedbed.hpp>

#include <cstdint>
#include <string>
#include <vector>

#include "support/random.hpp"

namespace reedbed::test {

struct Decoded {
  Words words;
  std::vector<std::int32_t> counts;
};

// One code on every kernel that this CPU runs. Each call goes to all of them, and fails the test
// unless they agree byte for byte. While one is alive, every failure prints its strings.
class Codec {
 public:
  explicit Codec(const std::string& spec, const std::string& options = "");

  [[nodiscard]] const Code& code() const { return codes_.front(); }

  [[nodiscard]] Words encode(const Words& messages) const;
  [[nodiscard]] Words extract(const Words& words) const;

  // `erased` is empty, or non-zero at each erasure. Also fails the test unless the counts, the
  // positions and the summary describe the change that was made, failed words are untouched, and
  // the result is the same when no array is asked for.
  [[nodiscard]] Decoded decode(const Words& received, const Words& erased = {}) const;

 private:
  testing::ScopedTrace trace_;
  std::vector<Code> codes_;
};

// Like ==, but names the first word that differs.
[[nodiscard]] testing::AssertionResult same_words(const Words& actual, const Words& expected);

}  // namespace reedbed::test
