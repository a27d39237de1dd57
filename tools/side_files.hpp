// The files that say how far to trust each symbol of the input.
#pragma once

#include <reedbed/code.hpp>

#include <optional>

#include "arguments.hpp"
#include "io/chunker.hpp"
#include "io/side_reader.hpp"

namespace reedbed::cli {

class SideFiles {
 public:
  // Throws for a file that does not go with this code, decoder, format or input.
  SideFiles(const SideArguments& arguments, const Code& code, Format format, const Input& input,
            FileClaims& claims);

  // The inputs of Code::decode for the next chunk. Valid until the next call.
  [[nodiscard]] DecodeArrays next(const Chunk& chunk);
  void expect_end();

  // The most that one of the files has for a block.
  [[nodiscard]] std::size_t block_bytes() const;

 private:
  const Code& code_;
  std::optional<SideReader<std::uint8_t>> erasures_;
  std::optional<SideReader<std::uint8_t>> reliability_;
  std::optional<SideReader<float>> soft_;
};

}  // namespace reedbed::cli
