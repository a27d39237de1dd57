#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "batch.hpp"

namespace reedbed::bench {

// A code in libfec's terms, and which of its entry points a user would call for it.
struct LibfecCode {
  enum class Calls { kFixed8, kCcsds, kChar };  // *_rs_8, *_rs_ccsds, *_rs_char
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

  [[nodiscard]] Shape shape(std::size_t words, std::size_t interleave) const;
  // Distinct codewords, the same on every call.
  [[nodiscard]] std::vector<std::uint8_t> codewords(std::size_t count) const;

  // Untimed: libfec writes only the parity, and takes erasures as a list of positions.
  void prepare_encode(Batch<std::uint8_t>& batch) const;
  void prepare_decode(const Batch<std::uint8_t>& batch);

  void encode(std::span<std::uint8_t> words) const;
  void decode(Batch<std::uint8_t>& batch);

 private:
  LibfecCode code_;
  std::unique_ptr<void, void (*)(void*)> handle_;
  std::vector<int> erasure_positions_;  // n - k for each word
  std::vector<int> erasure_counts_;
};

}  // namespace reedbed::bench
