#include "io/erasure_reader.hpp"

#include "message.hpp"

namespace reedbed::cli {

ErasureReader::ErasureReader(const std::string& path, std::optional<std::uint64_t> symbols,
                             FileClaims& claims)
    : file_(path, claims) {
  const auto bytes = file_.size();
  if (bytes && symbols && *bytes != *symbols) {
    refuse(counted(*bytes, "byte"), counted(*symbols, "symbol"));
  }
}

std::span<const std::uint8_t> ErasureReader::next(std::size_t symbols) {
  buffer_.resize(symbols);
  const std::size_t size = file_.fill(buffer_);
  offset_ += size;
  if (size < symbols) refuse(counted(offset_, "byte"), "more symbols");
  return buffer_;
}

void ErasureReader::expect_end() {
  buffer_.resize(1);
  if (file_.read(buffer_) != 0) {
    refuse("more than " + counted(offset_, "byte"), counted(offset_, "symbol"));
  }
}

void ErasureReader::refuse(const std::string& bytes, const std::string& symbols) const {
  fail("--erasures needs one byte for each symbol, but {} has {} and the input has {}",
       file_.name(), bytes, symbols);
}

}  // namespace reedbed::cli
