#include "simulate/record.hpp"

#include <fmt/core.h>

#include "simulate/quoting.hpp"

namespace reedbed::cli {
namespace {

std::string real(std::optional<double> value) { return value ? fmt::format("{}", *value) : ""; }

std::string name_of(Stop stop) {
  switch (stop) {
    case Stop::kFailures:
      return "failures";
    case Stop::kWords:
      return "words";
    case Stop::kSeconds:
      return "seconds";
    case Stop::kBreach:
      return "violation";
    case Stop::kInterrupt:
    case Stop::kNotYet:
      break;
  }
  return "interrupt";
}

}  // namespace

Record::Record(const Result& result, std::uint64_t seed, std::string_view title) {
  const Tally& tally = result.tally();
  const Interval interval = result.interval();
  fields_ = {{"code", result.code().spec(), true},
             {"decoder", result.decoder, true},
             {"channel", result.point.model, true},
             {"value", result.point.value},
             {"seed", std::to_string(seed)},
             {"words", std::to_string(tally.words)},
             {"failed", std::to_string(tally.failed)},
             {"miscorrected", std::to_string(tally.miscorrected)},
             {"fer", real(result.word_error_rate())},
             {"fer_low", real(interval.low)},
             {"fer_high", real(interval.high)},
             {"fer_theory", real(result.theory)},
             {"symbol_errors", std::to_string(tally.wrong_symbols)},
             {"ser", real(result.symbol_error_rate())},
             {"bit_errors", result.bit_error_rate() ? std::to_string(tally.wrong_bits) : ""},
             {"ber", real(result.bit_error_rate())},
             {"stop", name_of(result.measured.stop), true},
             {"seconds", real(result.measured.seconds)},
             {"words_per_second", fmt::format("{:.6g}", result.words_a_second())},
             {"title", std::string(title), true}};
}

std::string Record::json() const {
  std::string line;
  for (const auto& [name, value, is_text] : fields_) {
    const std::string number = value.empty() ? "null" : value;
    line += fmt::format(R"({}"{}":{})", line.empty() ? '{' : ',', name,
                        is_text ? json_string(value) : number);
  }
  return line + "}\n";
}

std::string Record::csv_header() const {
  std::string line;
  for (const Field& field : fields_) line += fmt::format("{},", field.name);
  line.back() = '\n';
  return line;
}

std::string Record::csv() const {
  std::string line;
  for (const Field& field : fields_)
    line += (field.is_text ? csv_field(field.value) : field.value) + ',';
  line.back() = '\n';
  return line;
}

}  // namespace reedbed::cli
