#include "table.hpp"

#include <fmt/core.h>

namespace reedbed::bench {

void Table::add_row(const std::string& row, const std::string& baseline) {
  baselines_[row] = baseline;
}

void Table::add_entry(const std::string& row, const std::string& label,
                      std::optional<double> target) {
  entries_.push_back({row, label, target});
}

void Table::record(const std::string& row, const std::string& label, double ns_per_word) {
  times_[{row, label}] = ns_per_word;
}

std::optional<double> Table::time_of(const std::string& row, const std::string& label) const {
  const auto found = times_.find({row, label});
  if (found == times_.end()) return std::nullopt;
  return found->second;
}

std::string Table::markdown() const {
  if (times_.empty()) return "";
  constexpr const char* kLine = "| {:<24} | {:<12} | {:>9} | {:>20} | {:<11} |\n";
  std::string text = fmt::format(kLine, "Row", "Run", "ns/word", "Speed", "Target");
  text += fmt::format("|{0:-<26}|{0:-<14}|{0:-<10}:|{0:-<21}:|{0:-<13}|\n", "");
  for (const Entry& entry : entries_) {
    const auto time = time_of(entry.row, entry.label);
    if (!time) continue;
    const std::string& baseline = baselines_.at(entry.row);
    const auto baseline_time = time_of(entry.row, baseline);
    std::string speed;
    std::string target;
    if (baseline_time && entry.label != baseline) {
      const double ratio = *baseline_time / *time;
      speed = fmt::format("{:.{}f} x {}", ratio, ratio < 10 ? 2 : 0, baseline);
      if (entry.target) {
        target = fmt::format("{} {}", *entry.target, ratio >= *entry.target ? "met" : "MISSED");
      }
    }
    text += fmt::format(kLine, entry.row, entry.label, fmt::format("{:.1f}", *time), speed, target);
  }
  return text;
}

}  // namespace reedbed::bench
