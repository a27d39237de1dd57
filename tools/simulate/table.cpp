#include "simulate/table.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <array>

#include "message.hpp"

namespace reedbed::cli {
namespace {

constexpr std::size_t kColumns = 10;
constexpr std::array<std::size_t, kColumns> kWidths{11, 6, 6, 8, 8, 8, 8, 8, 8, 7};

std::string rate(std::optional<double> value) {
  if (!value) return "-";
  return *value == 0 ? "0" : fmt::format("{:.2e}", *value);
}

std::string speed(double words) {
  if (words >= 999.5e6) return fmt::format("{:.3g}G", words / 1e9);
  if (words >= 999.5e3) return fmt::format("{:.3g}M", words / 1e6);
  return words >= 999.5 ? fmt::format("{:.3g}k", words / 1e3) : fmt::format("{:.3g}", words);
}

// A line that wrapped could not be redrawn.
std::size_t terminal_room() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col - 1 : 79;
}

}  // namespace

Table::Table(std::span<const Result> results, std::string_view key, Output* output)
    : output_(output),
      live_(::isatty(STDERR_FILENO) != 0),
      echoed_(live_ && ::isatty(STDOUT_FILENO) == 0),
      value_width_(key.size() + 2) {
  bool several = false;
  for (const Result& result : results) {
    value_width_ = std::max(value_width_, result.point.value.size());
    decoder_width_ = std::max({decoder_width_, result.decoder.size(), sizeof "decoder" - 1});
    several = several || result.decoder != results.front().decoder;
  }
  if (!several) decoder_width_ = 0;
  const std::array<std::string, kColumns> names{"words",    "failed", "miscor", "FER", "FER-low",
                                                "FER-high", "theory", "SER",    "BER", "words/s"};
  std::string heading = line(key, "decoder", names);
  heading[0] = '#';
  keep(heading);
}

std::string Table::line(std::string_view value, std::string_view decoder,
                        std::span<const std::string> cells) const {
  std::string text = fmt::format("{:>{}}", value.empty() ? "-" : value, value_width_);
  if (decoder_width_ != 0) text += fmt::format(" {:<{}}", decoder, decoder_width_);
  for (std::size_t i = 0; i < kColumns; ++i) text += fmt::format(" {:>{}}", cells[i], kWidths[i]);
  return text;
}

std::string Table::row(const Result& result) const {
  const Tally& tally = result.tally();
  const Interval interval = result.interval();
  const std::array cells{std::to_string(tally.words),
                         std::to_string(tally.failed),
                         std::to_string(tally.miscorrected),
                         rate(result.word_error_rate()),
                         rate(interval.low),
                         rate(interval.high),
                         rate(result.theory),
                         rate(result.symbol_error_rate()),
                         rate(result.bit_error_rate()),
                         speed(result.words_a_second())};
  return line(result.point.value, result.decoder, cells);
}

void Table::show_progress(const Result& result) {
  if (!live_ || Clock::now() - last_drawn_ < std::chrono::milliseconds(100)) return;
  last_drawn_ = Clock::now();
  drawn_ = true;
  say(kWipeLine + row(result).substr(0, terminal_room()));
}

void Table::wipe() {
  if (std::exchange(drawn_, false)) say(kWipeLine);
}

void Table::add(const Result& result) {
  wipe();
  keep(row(result));
}

void Table::keep(std::string_view line) {
  const std::string text = fmt::format("{}\n", line);
  if (output_) output_->write(text);
  if (echoed_) say(text);
}

}  // namespace reedbed::cli
