#include "json.hpp"

#include <nlohmann/json.hpp>

namespace reedbed::test {

std::map<std::string, std::string> json_values(const std::string& text) {
  const nlohmann::json flat = nlohmann::json::parse(text).flatten();
  std::map<std::string, std::string> values;
  for (const auto& item : flat.items()) {
    values[item.key()] =
        item.value().is_string() ? item.value().get<std::string>() : item.value().dump();
  }
  return values;
}

}  // namespace reedbed::test
