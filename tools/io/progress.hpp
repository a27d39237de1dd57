#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string_view>

namespace reedbed::cli {

// One line on standard error, redrawn in place. Silent unless that is a terminal and the run is
// long enough to wonder about.
class Progress {
 public:
  Progress(std::string_view activity, std::optional<std::uint64_t> total_bytes);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  // Wipes the line, for the summary or the error that follows.
  ~Progress();

  void update(std::uint64_t bytes, std::uint64_t failed_words = 0);

 private:
  using Clock = std::chrono::steady_clock;

  std::string_view activity_;
  std::optional<std::uint64_t> total_bytes_;
  bool terminal_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point drawn_ = start_;
};

}  // namespace reedbed::cli
