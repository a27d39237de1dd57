#include "simulate/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "simulate/quoting.hpp"

namespace reedbed::cli {
namespace {

constexpr double kWidth = 720;
constexpr double kLeft = 76;
constexpr double kRight = 696;
constexpr double kTop = 64;
constexpr double kBottom = 424;
constexpr double kLineHeight = 20;
constexpr double kLetterWidth = 7.4;  // generous, as the viewer picks the font

// Okabe and Ito's colours, which colour-blind readers can tell apart.
constexpr std::array kColours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};
// Paths that start from the centre of a mark.
constexpr std::array kMarks{"m-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0", "m-3.5 -3.5h7v7h-7z",
                            "m0 -5l5 5l-5 5l-5 -5z", "m0 -5l4.5 8h-9z"};

const char* colour_of(const Plot::Series& series) {
  return kColours[series.colour % kColours.size()];
}

bool has_marks(const Plot::Series& series) {
  return series.style == Plot::Style::kMarks || series.style == Plot::Style::kJoinedMarks;
}

// Maps values to pixels, over a range of round numbers that holds all that it has been shown.
class Scale {
 public:
  struct Tick {
    double pixel;
    std::string label;  // SVG; empty for a minor tick
  };

  Scale(bool logarithmic, double from, double to)
      : logarithmic_(logarithmic), from_(from), to_(to) {}

  [[nodiscard]] bool shows(double value) const { return !logarithmic_ || value > 0; }

  void include(double value) {
    if (!shows(value)) return;
    low_ = std::min(low_, place(value));
    high_ = std::max(high_, place(value));
  }

  void round_out() {
    if (low_ > high_) low_ = high_ = 0;
    if (low_ == high_ && logarithmic_) low_ -= 1;
    if (low_ == high_) {
      const double margin = low_ == 0 ? 1 : std::abs(low_) / 2;
      low_ -= margin;
      high_ += margin;
    }
    const double least = std::max((high_ - low_) / 10, logarithmic_ ? 1 : 1e-300);
    const double decade = std::pow(10.0, std::floor(std::log10(least)));
    for (const double factor : {10, 5, 2, 1}) {
      if (factor * decade >= least * (1 - kRounding)) step_ = factor * decade;
    }
    low_ = std::floor(low_ / step_ + kRounding) * step_;
    high_ = std::max(std::ceil(high_ / step_ - kRounding) * step_, low_ + step_);
  }

  [[nodiscard]] double operator()(double value) const { return pixel(place(value)); }

  [[nodiscard]] std::vector<Tick> ticks() const {
    std::vector<Tick> ticks;
    const long count = std::lround((high_ - low_) / step_);
    for (long i = 0; i <= count; ++i) {
      const double at = (std::round(low_ / step_) + static_cast<double>(i)) * step_ + 0.0;
      ticks.push_back({pixel(at), label(at)});
      for (int digit = 2; logarithmic_ && step_ == 1 && i < count && digit < 10; ++digit) {
        ticks.push_back({pixel(at + std::log10(digit)), ""});
      }
    }
    return ticks;
  }

 private:
  static constexpr double kRounding = 1e-9;

  [[nodiscard]] double place(double value) const {
    return logarithmic_ ? std::log10(value) : value;
  }
  [[nodiscard]] double pixel(double at) const {
    return from_ + (at - low_) / (high_ - low_) * (to_ - from_);
  }
  [[nodiscard]] std::string label(double at) const {
    if (!logarithmic_) return fmt::format("{:.8g}", at);
    if (at == 0) return "1";
    return fmt::format(R"(10<tspan dy="-6" font-size="10">{}{}</tspan>)", at < 0 ? "\u2212" : "",
                       std::abs(at));
  }

  bool logarithmic_;
  double from_;
  double to_;
  double low_ = std::numeric_limits<double>::infinity();
  double high_ = -low_;
  double step_ = 1;
};

// Cut between characters, to about this many bytes.
std::string shortened(const std::string& text, std::size_t most) {
  if (text.size() <= most) return xml_text(text);
  while (most > 0 && (text[most] & 0xc0) == 0x80) --most;
  return xml_text(text.substr(0, most)) + "\u2026";
}

class Drawing {
 public:
  explicit Drawing(const Plot& plot)
      : plot_(plot), x_(plot.x.logarithmic, kLeft, kRight), y_(plot.y.logarithmic, kBottom, kTop) {
    const bool any_marks = std::ranges::any_of(plot.series, has_marks);
    for (const Plot::Series& series : plot.series) {
      for (const Plot::Point& point : series.points) {
        x_.include(point.x);
        if (any_marks && !has_marks(series)) continue;
        y_.include(point.y);
        if (!point.interval) continue;
        y_.include(point.interval->low);
        y_.include(point.interval->high);
      }
    }
    x_.round_out();
    y_.round_out();
  }

  [[nodiscard]] std::string svg() && {
    draw_frame();
    for (const Plot::Series& series : plot_.series) draw_line(series);
    for (const Plot::Series& series : plot_.series) draw_marks(series);
    const double height = draw_legend();
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="sans-serif" font-size="13" fill="#222">
<title>{2}</title>
<rect width="{0}" height="{1}" fill="white"/>
{3}</svg>
)",
        kWidth, height, xml_text(plot_.title), body_);
  }

 private:
  void text(double x, double y, std::string_view attributes, std::string_view content) {
    body_ +=
        fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, attributes, content);
  }

  void path(std::string_view steps, std::string_view stroke, std::string_view fill = "none",
            std::string_view attributes = "") {
    body_ += fmt::format("<path d=\"{}\" stroke=\"{}\" fill=\"{}\"{}/>\n", steps, stroke, fill,
                         attributes);
  }

  void stroke(const Plot::Series& series, std::string_view steps,
              std::string_view attributes = "") {
    if (series.style == Plot::Style::kMarks || steps.empty()) return;
    const char* dashes = series.style == Plot::Style::kDashes ? R"( stroke-dasharray="6 4")" : "";
    path(steps, colour_of(series), "none",
         fmt::format(R"( stroke-width="1.6"{}{})", dashes, attributes));
  }

  void mark(const Plot::Series& series, double x, double y) {
    path(fmt::format("M{:.1f} {:.1f}{}", x, y, kMarks[series.colour % kMarks.size()]), "none",
         colour_of(series));
  }

  void draw_frame() {
    const auto grid = [](const Scale::Tick& tick) {
      return tick.label.empty() ? "#f0f0f0" : "#d4d4d4";
    };
    for (const Scale::Tick& tick : y_.ticks()) {
      path(fmt::format("M{} {:.1f}H{}", kLeft, tick.pixel, kRight), grid(tick));
      // Anchored at its start, as some viewers anchor an exponent apart from its 10.
      if (!tick.label.empty())
        text(kLeft - 40, tick.pixel + 5, R"(text-anchor="start")", tick.label);
    }
    for (const Scale::Tick& tick : x_.ticks()) {
      path(fmt::format("M{:.1f} {}V{}", tick.pixel, kTop, kBottom), grid(tick));
      if (!tick.label.empty())
        text(tick.pixel, kBottom + 22, R"(text-anchor="middle")", tick.label);
    }
    const std::string frame = fmt::format("M{0} {1}H{2}V{3}H{0}z", kLeft, kTop, kRight, kBottom);
    path(frame, "#555");
    body_ += fmt::format("<clipPath id=\"frame\"><path d=\"{}\"/></clipPath>\n", frame);
    text(kLeft, 28, R"(font-size="16" font-weight="bold")", shortened(plot_.title, 60));
    text(kLeft, 48, R"(fill="#555")", shortened(plot_.subtitle, 88));
    text((kLeft + kRight) / 2, kBottom + 44, R"(text-anchor="middle")", xml_text(plot_.x.label));
    text(-(kTop + kBottom) / 2, 20, R"svg(text-anchor="middle" transform="rotate(-90)")svg",
         xml_text(plot_.y.label));
  }

  void draw_line(const Plot::Series& series) {
    std::string steps;
    bool joined = false;
    for (const Plot::Point& point : series.points) {
      const bool shown = x_.shows(point.x) && y_.shows(point.y);
      if (shown)
        steps += fmt::format("{}{:.1f} {:.1f}", joined ? 'L' : 'M', x_(point.x), y_(point.y));
      joined = shown;
    }
    stroke(series, steps, R"svg( clip-path="url(#frame)")svg");
  }

  void draw_marks(const Plot::Series& series) {
    if (!has_marks(series)) return;
    for (const auto& [x, y, interval] : series.points) {
      if (y_.shows(y)) mark(series, x_(x), y_(y));
      if (!interval) continue;
      const std::string top = fmt::format("M{:.1f} {:.1f}m-4 0h8m-4 0", x_(x), y_(interval->high));
      path(top + (y_.shows(y) ? fmt::format("V{:.1f}m-4 0h8", y_(interval->low))
                              : "v16m-4 -6l4 6l4 -6"),
           colour_of(series));
    }
  }

  // Below the axes, where it can hide nothing. Returns the height of the picture.
  double draw_legend() {
    constexpr double kSample = 34;
    double x = kLeft;
    double y = kBottom + 70;
    for (const Plot::Series& series : plot_.series) {
      if (series.label.empty()) continue;
      const double width = kSample + kLetterWidth * static_cast<double>(series.label.size()) + 16;
      if (x != kLeft && x + width > kWidth) {
        x = kLeft;
        y += kLineHeight;
      }
      stroke(series, fmt::format("M{:.1f} {}h28", x, y));
      if (has_marks(series)) mark(series, x + 14, y);
      text(x + kSample, y + 4, R"(text-anchor="start")", shortened(series.label, 80));
      x += width;
    }
    return y + kLineHeight;
  }

  const Plot& plot_;
  Scale x_;
  Scale y_;
  std::string body_;
};

}  // namespace

std::string Plot::svg() const { return Drawing(*this).svg(); }

}  // namespace reedbed::cli
