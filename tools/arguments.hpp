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

// "-" is standard input or output.
struct StreamArguments {
  std::optional<std::string> input;
  std::string output = "-";
};

// Reads each `key=@file` in the code string, and claims the file as an input.
[[nodiscard]] Code open_code(const CodeArguments& arguments, FileClaims& claims);

// Decimal or 0x, as in a code string.
[[nodiscard]] std::optional<std::uint64_t> parse_number(std::string_view text);

}  // namespace reedbed::cli
