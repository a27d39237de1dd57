#include "libfec.hpp"

#include <algorithm>
#include <random>
#include <stdexcept>

extern "C" {
#include <fec.h>
}

namespace reedbed::bench {
namespace {

constexpr int kSymbolBits = 8;
constexpr int kFullLength = 255;

}  // namespace

Libfec::Libfec(const LibfecCode& code)
    : code_(code),
      handle_(init_rs_char(kSymbolBits, code.poly, code.fcr, code.prim, code.n - code.k,
                           kFullLength - code.n),
              free_rs_char) {
  if (!handle_) throw std::invalid_argument("libfec refuses the code");
}

Shape Libfec::shape(std::size_t words, std::size_t interleave) const {
  return {static_cast<std::size_t>(code_.n), static_cast<std::size_t>(code_.k), words, interleave,
          1U << kSymbolBits};
}

std::vector<std::uint8_t> Libfec::codewords(std::size_t count) const {
  std::vector<std::uint8_t> words(count * code_.n);
  std::mt19937 random;
  for (std::uint8_t& symbol : words) symbol = static_cast<std::uint8_t>(random());
  encode(words);
  return words;
}

void Libfec::prepare_encode(Batch<std::uint8_t>& batch) const {
  batch.wipe();
  for (std::size_t word = 0; word < batch.shape().words; ++word) {
    std::copy_n(&batch.messages()[word * code_.k], code_.k, &batch.words()[word * code_.n]);
  }
}

void Libfec::prepare_decode(const Batch<std::uint8_t>& batch) {
  const Shape& shape = batch.shape();
  const std::size_t roots = shape.n - shape.k;
  erasure_positions_.resize(shape.words * roots);
  erasure_counts_.assign(shape.words, 0);
  for (std::size_t i = 0; i < batch.erased().size(); ++i) {
    if (batch.erased()[i] == 0) continue;
    const std::size_t word = i / shape.n;
    erasure_positions_[word * roots + erasure_counts_[word]++] = static_cast<int>(i % shape.n);
  }
}

void Libfec::encode(std::span<std::uint8_t> words) const {
  const int pad = kFullLength - code_.n;
  for (std::size_t at = 0; at < words.size(); at += code_.n) {
    std::uint8_t* word = &words[at];
    switch (code_.calls) {
      case LibfecCode::Calls::kFixed8:
        encode_rs_8(word, word + code_.k, pad);
        break;
      case LibfecCode::Calls::kCcsds:
        encode_rs_ccsds(word, word + code_.k, pad);
        break;
      case LibfecCode::Calls::kChar:
        encode_rs_char(handle_.get(), word, word + code_.k);
        break;
    }
  }
}

void Libfec::decode(Batch<std::uint8_t>& batch) {
  const int pad = kFullLength - code_.n;
  for (std::size_t i = 0; i < batch.shape().words; ++i) {
    std::uint8_t* word = &batch.words()[i * code_.n];
    const int erasures = erasure_counts_[i];
    int* positions = erasures == 0 ? nullptr : &erasure_positions_[i * (code_.n - code_.k)];
    switch (code_.calls) {
      case LibfecCode::Calls::kFixed8:
        batch.counts()[i] = decode_rs_8(word, positions, erasures, pad);
        break;
      case LibfecCode::Calls::kCcsds:
        batch.counts()[i] = decode_rs_ccsds(word, positions, erasures, pad);
        break;
      case LibfecCode::Calls::kChar:
        batch.counts()[i] = decode_rs_char(handle_.get(), word, positions, erasures);
        break;
    }
  }
}

}  // namespace reedbed::bench
