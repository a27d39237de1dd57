// The arguments that several subcommands share, and their meaning.
#pragma once

#include <reedbed/code.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "io/file_claims.hpp"

namespace reedbed::cli {

struct CodeArguments {
  std::optional<std::string> spec;
  // The library's options, as typed: it is the one judge of their values.
  std::map<std::string, std::string> options;
};

enum class Format { kRaw, kHex, kText };

// "-" is standard input or output.
struct StreamArguments {
  std::optional<std::string> input;
  std::string output = "-";
  Format format = Format::kRaw;

  // For Input. Text and hex may be typed, so for them a terminal will do.
  [[nodiscard]] std::optional<std::string> input_path() const {
    return format == Format::kRaw ? input : input.value_or("-");
  }
};

// Reads each `key=@file` in the code string, and claims the file as an input.
[[nodiscard]] Code open_code(const CodeArguments& arguments, FileClaims& claims);

// What a key has in a `name:key=value,...` string that the library has accepted.
[[nodiscard]] std::optional<std::uint64_t> number_in(std::string_view spec, std::string_view key);

}  // namespace reedbed::cli
