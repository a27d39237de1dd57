#pragma once

#include <chrono>
#include <cstdint>
#include <string_view>

#include "io/input.hpp"

namespace reedbed::cli {

// One line on standard error, redrawn in place. Silent unless that is a terminal and the run is
// long enough to wonder about, and silent when the data itself is on a terminal.
class Progress {
 public:
  Progress(std::string_view activity, const Input& input, bool output_is_terminal);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  // Wipes the line, for the summary or the error that follows.
  ~Progress();

  void update(std::uint64_t failed_words = 0);

 private:
  using Clock = std::chrono::steady_clock;

  std::string_view activity_;
  const Input& input_;
  bool shown_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point drawn_ = start_;
};

}  // namespace reedbed::cli
