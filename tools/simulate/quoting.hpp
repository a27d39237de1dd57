// A user's text, made to stay text in each format. Except for the shell, control characters and
// bytes that are not UTF-8 become U+FFFD.
#pragma once

#include <string>
#include <string_view>

namespace reedbed::cli {

[[nodiscard]] std::string xml_text(std::string_view text);
[[nodiscard]] std::string json_string(std::string_view text);
// With a ' before whatever a spreadsheet would take for a formula.
[[nodiscard]] std::string csv_field(std::string_view text);
[[nodiscard]] std::string shell_word(std::string_view text);

}  // namespace reedbed::cli
