#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace reedbed::bench {

// The results of a run: for each row, a baseline and the entries that are compared with it.
class Table {
 public:
  // `baseline` is the label of the entry that the others in the row are divided into.
  void add_row(const std::string& row, const std::string& baseline);
  void add_entry(const std::string& row, const std::string& label, std::optional<double> target);

  // Google Benchmark runs a benchmark several times, each longer than the last; the last counts.
  void record(const std::string& row, const std::string& label, double ns_per_word);
  void record_wrong_output() { wrong_output_ = true; }

  [[nodiscard]] bool saw_wrong_output() const { return wrong_output_; }
  // Holds only the entries that ran.
  [[nodiscard]] std::string markdown() const;

 private:
  struct Entry {
    std::string row;
    std::string label;
    std::optional<double> target;
  };

  [[nodiscard]] std::optional<double> time_of(const std::string& row,
                                              const std::string& label) const;

  std::vector<Entry> entries_;
  std::map<std::string, std::string> baselines_;
  std::map<std::pair<std::string, std::string>, double> times_;
  bool wrong_output_ = false;
};

}  // namespace reedbed::bench
