#pragma once

#include <chrono>
#include <span>
#include <string>
#include <string_view>

#include "io/output.hpp"
#include "simulate/result.hpp"

namespace reedbed::cli {

// Results for people: columns that plotting tools read too, under a heading that starts with #.
class Table {
 public:
  // Finished rows go to `output` if there is one. If standard error is a terminal, it shows the row
  // being measured, and the finished ones too unless standard output is writing there.
  Table(std::span<const Result> results, std::string_view key, Output* output);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;
  ~Table() { wipe(); }

  void show_progress(const Result& result);
  // Comes before anything else is written to the terminal.
  void wipe();
  void add(const Result& result);

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] std::string row(const Result& result) const;
  [[nodiscard]] std::string line(std::string_view value, std::string_view decoder,
                                 std::span<const std::string> cells) const;
  void keep(std::string_view line);

  Output* output_;
  bool live_;
  bool echoed_;
  std::size_t value_width_;
  std::size_t decoder_width_ = 0;  // 0 if all rows have the same
  bool drawn_ = false;
  Clock::time_point last_drawn_ = Clock::now();
};

}  // namespace reedbed::cli
