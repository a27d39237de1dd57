#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "simulate/interval.hpp"

namespace reedbed::cli {

struct Plot {
  struct Axis {
    std::string label;
    bool logarithmic = false;
  };
  // On a logarithmic axis a y of 0 is drawn as an upper bound, at the top of its interval.
  struct Point {
    double x;
    double y;
    std::optional<Interval> interval{};
  };
  enum class Style { kMarks, kJoinedMarks, kLine, kDashes };
  struct Series {
    std::string label;  // empty: not in the legend
    std::size_t colour;
    Style style;
    std::vector<Point> points{};  // by ascending x
  };

  std::string title;
  std::string subtitle;
  Axis x;
  Axis y;
  // The axes fit the marks, if there are any; lines may run off the bottom.
  std::vector<Series> series{};

  [[nodiscard]] std::string svg() const;
};

}  // namespace reedbed::cli
