#include "io/progress.hpp"

#include <unistd.h>

#include <string>

#include "message.hpp"

namespace reedbed::cli {
namespace {

std::string amount(double bytes) {
  if (bytes >= 1e9) return fmt::format("{:.2f} GB", bytes / 1e9);
  if (bytes >= 1e6) return fmt::format("{:.1f} MB", bytes / 1e6);
  return fmt::format("{:.1f} kB", bytes / 1e3);
}

}  // namespace

Progress::Progress(std::string_view activity, const Input& input, bool output_is_terminal)
    : activity_(activity),
      input_(input),
      shown_(::isatty(STDERR_FILENO) != 0 && !input.is_terminal() && !output_is_terminal) {}

Progress::~Progress() {
  if (drawn_ != start_) say(kWipeLine);
}

void Progress::update(std::uint64_t failed_words) {
  const auto now = Clock::now();
  if (!shown_ || now - drawn_ < std::chrono::milliseconds(200)) return;
  drawn_ = now;
  const auto done = static_cast<double>(input_.bytes_read());
  const double rate = done / std::chrono::duration<double>(now - start_).count();
  std::string line = fmt::format("{}: {}", activity_, amount(done));
  if (input_.size() && input_.bytes_read() <= *input_.size()) {
    const auto total = static_cast<double>(*input_.size());
    line += fmt::format(" of {} ({:.0f}%)", amount(total), 100 * done / total);
  }
  line += fmt::format(", {}/s", amount(rate));
  if (failed_words != 0) line += fmt::format(", {} failed", counted(failed_words, "word"));
  say(kWipeLine + line);
}

}  // namespace reedbed::cli
