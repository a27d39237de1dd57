#include "libfec.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

extern "C" {
#include <fec.h>
}

namespace reedbed::bench {
namespace {

using Calls = LibfecCode::Calls;

unsigned* as_ints(std::uint8_t* word) { return reinterpret_cast<unsigned*>(word); }

}  // namespace

Libfec::Libfec(const LibfecCode& code)
    : code_(code),
      bits_(static_cast<int>(std::bit_width(static_cast<unsigned>(code.poly))) - 1),
      pad_((1 << bits_) - 1 - code.n),
      handle_((code.calls == Calls::kInt ? init_rs_int : init_rs_char)(
                  bits_, code.poly, code.fcr, code.prim, code.n - code.k, pad_),
              code.calls == Calls::kInt ? free_rs_int : free_rs_char) {
  if (!handle_) throw std::invalid_argument("libfec refuses the code");
}

std::size_t Libfec::symbol_bytes() const {
  return code_.calls == Calls::kInt ? sizeof(unsigned) : 1;
}

Sample Libfec::sample(std::size_t words) const {
  Sample sample = Sample::of_messages(code_.n, code_.k, 1U << bits_, words);
  Batch batch(sample, symbol_bytes(), 1);
  prepare_encode(batch);
  encode(batch);
  sample.codewords = batch.symbols();
  return sample;
}

void Libfec::prepare_encode(Batch& batch) const {
  batch.wipe();
  for (std::size_t word = 0; word < batch.size(); ++word) {
    std::ranges::copy(batch.messages(word, 1), batch.words(word, 1).begin());
  }
}

void Libfec::prepare_decode(const Batch& batch) {
  const std::size_t roots = code_.n - code_.k;
  erasure_positions_.resize(batch.size() * roots);
  erasure_counts_.assign(batch.size(), 0);
  for (std::size_t word = 0; word < batch.size(); ++word) {
    const auto erased = batch.erased(word, 1);
    for (std::size_t i = 0; i < erased.size(); ++i) {
      if (erased[i] != 0)
        erasure_positions_[word * roots + erasure_counts_[word]++] = static_cast<int>(i);
    }
  }
}

void Libfec::encode(Batch& batch) const {
  for (std::size_t word = 0; word < batch.size(); ++word) encode_word(batch.words(word, 1).data());
}

void Libfec::decode(Batch& batch) {
  for (std::size_t word = 0; word < batch.size(); ++word) {
    const int erasures = erasure_counts_[word];
    int* positions = erasures == 0 ? nullptr : &erasure_positions_[word * (code_.n - code_.k)];
    batch.counts(word, 1)[0] = decode_word(batch.words(word, 1).data(), positions, erasures);
  }
}

void Libfec::encode_word(std::uint8_t* word) const {
  switch (code_.calls) {
    case Calls::kFixed8:
      return encode_rs_8(word, word + code_.k, pad_);
    case Calls::kCcsds:
      return encode_rs_ccsds(word, word + code_.k, pad_);
    case Calls::kChar:
      return encode_rs_char(handle_.get(), word, word + code_.k);
    case Calls::kInt:
      return encode_rs_int(handle_.get(), as_ints(word), as_ints(word) + code_.k);
  }
}

int Libfec::decode_word(std::uint8_t* word, int* positions, int erasures) const {
  switch (code_.calls) {
    case Calls::kFixed8:
      return decode_rs_8(word, positions, erasures, pad_);
    case Calls::kCcsds:
      return decode_rs_ccsds(word, positions, erasures, pad_);
    case Calls::kChar:
      return decode_rs_char(handle_.get(), word, positions, erasures);
    case Calls::kInt:
      break;
  }
  return decode_rs_int(handle_.get(), as_ints(word), positions, erasures);
}

}  // namespace reedbed::bench
