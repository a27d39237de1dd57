#pragma once

#include <reedbed/export.h>
#include <reedbed/error.hpp>
#include <reedbed/symbols.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>

namespace reedbed {

/// Reproducible damage to a stream of symbols. What happens at a place depends only on the model,
/// the seed and the place, so pieces of the stream may be damaged in any order and on any thread.
/// Immutable: copies are cheap, and any number of threads may use one at once.
///
///   qsc:p=0.03              each symbol is wrong with probability p
///   exact:errors=16,n=255   each word of n symbols has that many wrong; takes interleave=
///
/// Both take the alphabet size q=, 256 by default. A wrong symbol is any of the q - 1 others with
/// equal probability.
class REEDBED_API Channel {
 public:
  /// Throws Error.
  Channel(std::string_view model, std::uint64_t seed);

  /// Damages, in place, the piece of the stream that starts `position` symbols in, and returns the
  /// number of symbols changed. `position` is a multiple of block_length(). A piece that ends
  /// inside a block ends the stream: that block is taken to hold shortened words.
  std::uint64_t apply(Symbols symbols, std::uint64_t position = 0) const;

  [[nodiscard]] std::size_t block_length() const noexcept;  ///< symbols damaged together
  [[nodiscard]] std::uint64_t field_size() const noexcept;  ///< q: every symbol is below this
  [[nodiscard]] std::size_t symbol_bytes() const noexcept;  ///< 1, 2 or 4

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace reedbed
