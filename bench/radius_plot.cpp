// Writes the SVG of docs/simulation.md that has each decoder's radius against the rate.
#include <fmt/core.h>
#include <reedbed/code.hpp>

#include <cmath>

#include "simulate/plot.hpp"

int main() {
  using reedbed::cli::Plot;
  using Style = Plot::Style;
  constexpr int kLength = 255;
  Plot::Series half{"half the distance, (1 − R) / 2", 0, Style::kLine};
  Plot::Series sudan{"Sudan's Lemma 9", 1, Style::kLine};
  Plot::Series johnson{"Johnson, 1 − √R", 2, Style::kLine};
  constexpr int kSteps = 400;
  for (int step = 1; step <= kSteps; ++step) {
    const double rate = std::pow(static_cast<double>(step) / kSteps, 2);
    const double rho = std::floor(std::sqrt(2 / rate + 0.25) - 0.5);
    half.points.push_back({rate, (1 - rate) / 2});
    sudan.points.push_back({rate, 1 - 1 / (1 + rho) - rho * rate / 2});
    johnson.points.push_back({rate, 1 - std::sqrt(rate)});
  }

  Plot plot{
      "The radius against the rate",
      "Lines: the limits for long codes. Marks: reedbed at n = 255, within the default budget",
      {"rate R = k / n"},
      {"errors / n"},
      {sudan, half, johnson}};
  std::size_t colour = 0;
  for (const char* decoder : {"euclid", "sudan", "guruswami-sudan"}) {
    Plot::Series marks{decoder, colour++, Style::kMarks};
    for (const int k : {3, 8, 16, 26, 38, 51, 64, 85, 102, 128, 153, 179, 204, 223, 245}) {
      const reedbed::Code code(fmt::format("rs:n={},k={}", kLength, k),
                               fmt::format("decoder={}", decoder));
      marks.points.push_back(
          {static_cast<double>(k) / kLength, static_cast<double>(code.radius()) / kLength});
    }
    plot.series.push_back(marks);
  }
  fmt::print("{}", plot.svg());
}
