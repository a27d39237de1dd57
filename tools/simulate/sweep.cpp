#include "simulate/sweep.hpp"

#include <cctype>
#include <cmath>

#include "message.hpp"
#include "text/number.hpp"

namespace reedbed::cli {
namespace {

constexpr std::size_t kMostPoints = 1000;

// As in a code string, letter case and spaces do not matter.
std::string normalise(std::string_view text) {
  std::string result;
  for (const unsigned char c : text) {
    if (std::isspace(c) == 0) result += static_cast<char>(std::tolower(c));
  }
  return result;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; end != text.npos; text.remove_prefix(std::min(end + 1, text.size()))) {
    end = text.find_first_of(separators);
    parts.push_back(text.substr(0, end));
  }
  return parts;
}

void add_value(std::vector<double>& values, double value, std::string_view entry) {
  if (values.size() == kMostPoints) {
    fail("the sweep {} has more than {} points; use a larger step", entry, kMostPoints);
  }
  values.push_back(value);
}

void add_item(std::vector<double>& values, std::string_view item, std::string_view entry) {
  const auto number = [&](std::string_view text) {
    const auto value = parse_decimal(text);
    if (!value) {
      fail("the sweep {} has '{}' where a number should be; write 1/2/5, 5..7+0.5 or 1e-4..0.1x10",
           entry, text);
    }
    return *value;
  };
  const std::size_t dots = item.find("..");
  const double first = number(item.substr(0, dots));
  if (dots == item.npos) return add_value(values, first, entry);

  const std::string_view rest = item.substr(dots + 2);
  std::size_t mark = rest.find_first_of("+x");
  if (mark != rest.npos && mark != 0 && rest[mark - 1] == 'e') {
    mark = rest.find_first_of("+x", mark + 1);  // that was the sign of an exponent
  }
  const double last = number(rest.substr(0, mark));
  const double step = mark == rest.npos ? 1 : number(rest.substr(mark + 1));
  const bool geometric = mark != rest.npos && rest[mark] == 'x';
  const double steps = geometric ? std::log(last / first) / std::log(step) : (last - first) / step;
  constexpr double kRounding = 1e-9;
  if (!std::isfinite(steps) || steps < -kRounding || step == 0) {
    fail(
        "the sweep {} is empty, as its steps never lead from {} to {}; to go down, use a step "
        "such as +-1 or x0.1",
        entry, first, last);
  }
  for (int i = 0; i <= steps + kRounding; ++i) {
    const double value = geometric ? first * std::pow(step, i) : first + i * step;
    add_value(values, !geometric && i != 0 && std::abs(value / step) < kRounding ? 0 : value,
              entry);
  }
}

bool is_swept(std::string_view entry) {
  return entry.find('/') != entry.npos || entry.find("..") != entry.npos;
}

}  // namespace

Sweep parse_sweep(std::string_view model) {
  const std::string text = normalise(model);
  std::string_view chosen;
  for (const std::string_view entry : split(text, ":,")) {
    const std::size_t equals = entry.find('=');
    if (equals == entry.npos) continue;
    if (is_swept(entry) && is_swept(chosen)) {
      fail("both {} and {} are swept; give one value to all keys but one", chosen, entry);
    }
    if (is_swept(entry) || (chosen.empty() && parse_decimal(entry.substr(equals + 1))))
      chosen = entry;
  }
  if (chosen.empty()) return {text, "", {{text, "", 0}}};

  Sweep sweep{text, std::string(chosen.substr(0, chosen.find('='))), {}};
  const std::string_view list = chosen.substr(sweep.key.size() + 1);
  sweep.list_start = list.data() - text.data();
  sweep.list_size = list.size();
  std::vector<double> values;
  for (const std::string_view item : split(list, "/")) add_item(values, item, chosen);
  for (const double x : values) {
    // Twelve digits leave out the rounding of the steps.
    const std::string value = fmt::format("{:.12g}", x);
    sweep.points.push_back(
        {is_swept(chosen) ? sweep.model_at(value) : text, value, parse_decimal(value).value_or(x)});
  }
  return sweep;
}

std::vector<DecoderChoice> parse_decoders(const Options& common) {
  const auto given = common.find("decoder");
  if (given == common.end()) return {{"", common}};
  const std::string text = normalise(given->second);
  std::vector<DecoderChoice> choices;
  for (std::string_view item : split(text, ",/")) {
    const std::size_t colon = item.find(':');
    const bool named = colon != item.npos || item.find('=') == item.npos;
    if (item.empty() || colon == 0 || (!named && choices.empty())) {
      fail("--decoder '{}' lacks a name; write euclid,guruswami-sudan:radius=20", given->second);
    }
    if (named) {
      choices.push_back({std::string(item.substr(0, colon)), common});
      choices.back().options["decoder"] = choices.back().label;
      if (colon == item.npos) continue;
      item.remove_prefix(colon + 1);
    }
    const std::size_t equals = item.find('=');
    const std::string key(item.substr(0, equals));
    if (equals == item.npos || key == "decoder" || key == "threads") {
      fail("--decoder has '{}' where an option of one decoder should be, such as radius=20", item);
    }
    DecoderChoice& choice = choices.back();
    choice.options[key] = item.substr(equals + 1);
    choice.label += fmt::format("{}{}", choice.label.find(':') == text.npos ? ':' : ',', item);
  }
  return choices;
}

}  // namespace reedbed::cli
