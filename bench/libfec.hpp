#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "batch.hpp"

namespace reedbed::bench {

// A code in libfec's terms, and which of its entry points a user would call for it.
struct LibfecCode {
  enum class Calls { kFixed8, kCcsds, kChar, kInt };  // *_rs_8, *_rs_ccsds, *_rs_char, *_rs_int
  Calls calls;
  int n;
  int k;
  int poly;
  int fcr;
  int prim;
};

// The peer. It takes words that lie one after another, so it is never charged for interleaving.
class Libfec {
 public:
  explicit Libfec(const LibfecCode& code);

  [[nodiscard]] std::size_t symbol_bytes() const;
  [[nodiscard]] Sample sample(std::size_t words) const;

  // Untimed: libfec writes only the parity, and takes erasures as a list of positions.
  void prepare_encode(Batch& batch) const;
  void prepare_decode(const Batch& batch);

  void encode(Batch& batch) const;
  void decode(Batch& batch);

 private:
  void encode_word(std::uint8_t* word) const;
  [[nodiscard]] int decode_word(std::uint8_t* word, int* positions, int erasures) const;

  LibfecCode code_;
  int bits_;
  int pad_;
  std::unique_ptr<void, void (*)(void*)> handle_;
  std::vector<int> erasure_positions_;  // n - k for each word
  std::vector<int> erasure_counts_;
};

}  // namespace reedbed::bench
