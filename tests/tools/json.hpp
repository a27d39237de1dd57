#pragma once

#include <map>
#include <string>

namespace reedbed::test {

// Every value in a JSON text, under its path: "/counts/words" gives "3282". Throws on bad JSON.
[[nodiscard]] std::map<std::string, std::string> json_values(const std::string& text);

}  // namespace reedbed::test
