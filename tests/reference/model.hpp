#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "reference/field.hpp"
#include "reference/words.hpp"

namespace reedbed::reference {

// A code as the textbooks define it, and the string that should mean the same to the library.
struct Model {
  std::string spec;
  Field field;
  std::size_t length;
  std::size_t dimension;
  std::function<Word(WordView message)> encode;
};

}  // namespace reedbed::reference
