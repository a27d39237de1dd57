#include <reedbed/catalog.hpp>

#include <algorithm>
#include <cmath>

#include "commands.hpp"
#include "io/output.hpp"
#include "message.hpp"

namespace reedbed::cli {
namespace {

// The balls of the decoding radius around the q^k codewords are disjoint, so a uniform word lies in
// one with probability sum_{e <= radius} C(n, e) (q-1)^e / q^(n-k). In logarithms, since that is
// often below the smallest double.
double log10_chance_of_accepting_noise(const Code& code) {
  const auto q = static_cast<double>(code.field_size());
  double log_term = 0;
  double log_sum = 0;
  for (std::size_t e = 1; e <= code.radius(); ++e) {
    log_term +=
        std::log(static_cast<double>(code.length() - e + 1) * (q - 1) / static_cast<double>(e));
    log_sum = std::max(log_sum, log_term) + std::log1p(std::exp(-std::abs(log_sum - log_term)));
  }
  const auto redundancy = static_cast<double>(code.length() - code.dimension());
  return (log_sum - redundancy * std::log(q)) / std::log(10.0);
}

// Three significant digits.
std::string from_log10(double log10) {
  if (log10 > -4) return fmt::format("{:.3g}", std::pow(10.0, log10));
  double exponent = std::floor(log10);
  double mantissa = std::pow(10.0, log10 - exponent);
  if (mantissa >= 9.995) {
    mantissa = 1;
    ++exponent;
  }
  return fmt::format("{:.2f}e{:.0f}", mantissa, exponent);
}

std::string describe(const Code& code) {
  std::string text;
  const auto row = [&text](std::string_view label, const std::string_view value) {
    text += fmt::format("{:<15}{}\n", label, value);
  };
  const std::size_t n = code.length();
  const std::size_t k = code.dimension();
  const auto offset = code.message_offset();
  row("code", code.spec());
  row("field", fmt::format("GF({}), {} for each symbol", code.field_size(),
                           counted(code.symbol_bytes(), "byte")));
  row("length", fmt::format("{}", n));
  row("dimension",
      fmt::format("{} (rate {:.3g})", k, static_cast<double>(k) / static_cast<double>(n)));
  row("message", offset ? fmt::format("symbols {} to {} of the word", *offset, *offset + k - 1)
                        : "not part of the word");
  row("block", fmt::format("{}, {}", counted(code.interleave(), "word"),
                           counted(code.interleave() * n * code.symbol_bytes(), "byte")));
  row("distance", fmt::format("{0} (e errors and f erasures need 2e + f < {0})", code.distance()));
  row("radius", counted(code.radius(), "error"));
  row("accepts noise", fmt::format("{} (the chance that a uniformly random word decodes)",
                                   from_log10(log10_chance_of_accepting_noise(code))));
  row("decoder", code.decoder());
  row("kernel", code.kernel());
  return text;
}

std::string catalog() {
  std::string text = "Presets (reedbed info NAME shows the parameters):\n";
  for (const Preset& preset : presets()) {
    text += fmt::format("  {:<14}{}\n", preset.name, preset.description);
  }
  text += "\nKernels:\n";
  const std::string_view chosen = default_kernel();
  for (const KernelInfo& kernel : kernels()) {
    const char* state = kernel.supported ? "supported" : "not supported by this CPU";
    text += fmt::format("  {:<14}{}{}\n", kernel.name, state,
                        kernel.name == chosen ? ", the default" : "");
  }
  return text;
}

}  // namespace

ExitStatus run_info(const CodeArguments& arguments) {
  if (!arguments.spec && !arguments.options.empty()) {
    fail("--{} needs a code, as in: reedbed info ccsds --{} {}", arguments.options.begin()->first,
         arguments.options.begin()->first, arguments.options.begin()->second);
  }
  FileClaims claims;
  print(arguments.spec ? describe(open_code(arguments, claims)) : catalog());
  return ExitStatus::kSuccess;
}

}  // namespace reedbed::cli
