#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "simulate/result.hpp"

namespace reedbed::cli {

// A result for programs to read. CSV and JSON have the same fields, and each method gives a line.
class Record {
 public:
  Record(const Result& result, std::uint64_t seed, std::string_view title);

  [[nodiscard]] std::string json() const;
  [[nodiscard]] std::string csv_header() const;
  [[nodiscard]] std::string csv() const;

 private:
  struct Field {
    std::string_view name;
    std::string value;  // a number that is absent is empty
    bool is_text = false;
  };
  std::vector<Field> fields_;
};

}  // namespace reedbed::cli
