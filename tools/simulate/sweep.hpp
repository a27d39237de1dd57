// The two things that one run may vary: a key of the channel, and the decoder.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "arguments.hpp"

namespace reedbed::cli {

struct Sweep {
  struct Point {
    std::string model;
    std::string value;  // of the key; empty if there is none
    double x;
  };
  std::string text;  // as given, in lower case and without spaces
  std::string key;   // the one that is swept, or else the first with a number; may be empty
  std::vector<Point> points;
  std::size_t list_start = 0;  // where the key's values are in the text
  std::size_t list_size = 0;

  [[nodiscard]] std::string model_at(std::string_view value) const {
    return std::string(text).replace(list_start, list_size, value);
  }
};

// One key of the model may have a list, 1/2/5, whose items may be ranges: 5..7, 5..7+0.5 or
// 1e-4..0.1x10. The library judges the models that result.
[[nodiscard]] Sweep parse_sweep(std::string_view model);

struct DecoderChoice {
  std::string label;  // as --decoder would take it; empty for the code's default
  Options options;
};

// `common` may have a decoder such as "euclid,guruswami-sudan:radius=20,work=1e9". The keys after a
// name are that decoder's own, and override the others.
[[nodiscard]] std::vector<DecoderChoice> parse_decoders(const Options& common);

}  // namespace reedbed::cli
