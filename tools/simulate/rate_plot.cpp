#include "simulate/rate_plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace reedbed::cli {
namespace {

using Points = std::vector<Plot::Point>;

Plot::Axis x_axis(const Sweep& sweep) {
  if (sweep.key == "ebn0") return {"Eb/N0 (dB)"};
  const auto [least, most] = std::ranges::minmax(sweep.points, {}, &Sweep::Point::x);
  return {sweep.key, least.x > 0 && most.x <= 1 && most.x >= 30 * least.x};
}

// A smooth curve where the model takes values between those of the sweep, and that is cheap.
Points theory_between(const Referee& referee, const Sweep& sweep, const Points& ends,
                      bool logarithmic) {
  constexpr std::size_t kLongestWord = 1 << 12;
  constexpr int kSteps = 80;
  if (ends.size() < 2 || referee.code().length() > kLongestWord) return ends;
  const double from = ends.front().x;
  const double to = ends.back().x;
  Points points = ends;
  for (int i = 1; i < kSteps; ++i) {
    const double share = static_cast<double>(i) / kSteps;
    const double x = logarithmic ? from * std::pow(to / from, share) : from + (to - from) * share;
    try {
      // Written with a point, which a key that takes whole numbers refuses.
      const Channel channel(sweep.model_at(fmt::format("{:e}", x)), 0, referee.code());
      if (const auto rate = referee.theory(channel)) points.push_back({x, *rate});
    } catch (const Error&) {
      return ends;
    }
  }
  std::ranges::sort(points, {}, &Plot::Point::x);
  return points;
}

}  // namespace

Plot plot_rates(std::span<const Result> results, const Sweep& sweep, std::uint64_t seed) {
  Plot plot{"",
            fmt::format("{}, seed {}, with 95% intervals", sweep.text, seed),
            x_axis(sweep),
            {"word error rate", true}};
  // The results go point by point, so the first few name every decoder.
  const std::size_t decoders = results.size() / sweep.points.size();
  for (std::size_t decoder = 0; decoder < decoders; ++decoder) {
    Points measured;
    Points theory;
    for (std::size_t i = decoder; i < results.size(); i += decoders) {
      const Result& result = results[i];
      if (result.theory) theory.push_back({result.point.x, *result.theory});
      if (result.tally().words == 0) continue;
      measured.push_back({result.point.x, result.word_error_rate(), result.interval()});
    }
    std::ranges::sort(measured, {}, &Plot::Point::x);
    std::ranges::sort(theory, {}, &Plot::Point::x);
    const Result& first = results[decoder];
    const bool curve = theory.size() > 1;
    plot.series.push_back({first.decoder, decoder,
                           curve ? Plot::Style::kMarks : Plot::Style::kJoinedMarks, measured});
    if (!curve) continue;
    const char* label = first.experiment.referee().lists() ? "theory, a lower bound" : "theory";
    plot.series.push_back(
        {label, decoder, Plot::Style::kDashes,
         theory_between(first.experiment.referee(), sweep, theory, plot.x.logarithmic)});
  }
  return plot;
}

}  // namespace reedbed::cli
