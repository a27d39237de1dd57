#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "table.hpp"

namespace reedbed::bench {

// The three steps of one iteration. Only `call` is timed.
struct Trial {
  std::size_t words;
  std::function<void()> prepare;
  std::function<void()> call;
  std::function<bool()> output_is_right;
};

// The benchmarks of a run, and the tables that are made of their results.
class Suite {
 public:
  // `set_up` is called only if the benchmark is selected.
  void add_benchmark(const std::string& name, std::function<Trial()> set_up);
  // `make` is called after the benchmarks have run.
  void add_table(std::function<Table()> make) { tables_.push_back(std::move(make)); }

  // For each word, in the median call, which an interruption of the process does not move.
  // Nothing if the benchmark did not run.
  [[nodiscard]] std::optional<double> seconds(const std::string& name) const;
  [[nodiscard]] bool saw_wrong_output() const { return wrong_output_; }
  [[nodiscard]] std::string markdown() const;

 private:
  std::vector<std::function<Table()>> tables_;
  std::map<std::string, double> seconds_;
  bool wrong_output_ = false;
};

}  // namespace reedbed::bench
