#include "reference/libfec.hpp"

#include <bit>
#include <stdexcept>

extern "C" {
#include <fec.h>
}

namespace reedbed::reference {
namespace {

void* open(const Cyclic& code) {
  const int bits = static_cast<int>(std::bit_width(code.poly)) - 1;
  return init_rs_int(bits, static_cast<int>(code.poly), static_cast<int>(code.fcr),
                     static_cast<int>(code.prim), static_cast<int>(code.n - code.k),
                     (1 << bits) - 1 - static_cast<int>(code.n));
}

}  // namespace

Libfec::Libfec(const Cyclic& code) : n_(code.n), k_(code.k), handle_(open(code), free_rs_int) {
  if (!handle_) throw std::invalid_argument("libfec refuses " + model(code).spec);
}

Word Libfec::encode(WordView message) const {
  Word word(message.begin(), message.end());
  word.resize(n_);
  encode_rs_int(handle_.get(), word.data(), word.data() + k_);
  return word;
}

std::optional<Word> Libfec::decode(WordView received, WordView erased) const {
  std::vector<int> positions;
  for (std::size_t i = 0; i < n_; ++i) {
    if (erased[i] != 0) positions.push_back(static_cast<int>(i));
  }
  const std::size_t erasures = positions.size();
  if (erasures > n_ - k_) return std::nullopt;  // libfec would overrun its stack
  positions.resize(n_ - k_);

  Word word(received.begin(), received.end());
  if (decode_rs_int(handle_.get(), word.data(), positions.data(), static_cast<int>(erasures)) < 0) {
    return std::nullopt;
  }
  std::size_t errors = 0;
  for (std::size_t i = 0; i < n_; ++i) errors += word[i] != received[i] && erased[i] == 0 ? 1 : 0;
  if (2 * errors + erasures > n_ - k_ || encode(WordView(word).first(k_)) != word) {
    return std::nullopt;
  }
  return word;
}

Word libfec_encode_ccsds(WordView message) {
  std::vector<unsigned char> word(message.begin(), message.end());
  word.resize(message.size() + 32);
  encode_rs_ccsds(word.data(), &word[message.size()], 223 - static_cast<int>(message.size()));
  return {word.begin(), word.end()};
}

}  // namespace reedbed::reference
