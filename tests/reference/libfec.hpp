#pragma once

#include <memory>
#include <optional>

#include "reference/reed_solomon.hpp"

namespace reedbed::reference {

// Debian's libfec. It knows n, k, poly, fcr and prim, and needs a primitive x and some parity.
class Libfec {
 public:
  explicit Libfec(const Cyclic& code);

  [[nodiscard]] Word encode(WordView message) const;

  // Nothing if libfec fails. It sometimes claims a word beyond the radius, or one that is no
  // codeword; those count as failures too.
  [[nodiscard]] std::optional<Word> decode(WordView received, WordView erased) const;

 private:
  std::size_t n_;
  std::size_t k_;
  std::unique_ptr<void, void (*)(void*)> handle_;
};

// encode_rs_ccsds, in the dual basis. A message of under 223 symbols is shortened.
[[nodiscard]] Word libfec_encode_ccsds(WordView message);

}  // namespace reedbed::reference
