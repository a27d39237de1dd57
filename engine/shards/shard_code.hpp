#pragma once

#include <bitset>
#include <memory>
#include <optional>
#include <string>

#include "rs/grs.hpp"

namespace reedbed::detail {

inline constexpr std::size_t kMaxShards = 256;
using ShardSet = std::bitset<kMaxShards>;

struct ShardCode {
  std::string spec;
  std::shared_ptr<const Field> field;
  std::size_t data;
  std::size_t parity;
  Vector checks;               // `parity` rows that every column is orthogonal to
  std::optional<Grs> columns;  // unless the matrix is the user's

  [[nodiscard]] std::size_t count() const { return data + parity; }
};

}  // namespace reedbed::detail
