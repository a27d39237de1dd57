#pragma once

#include <vector>

#include "channel/draws.hpp"
#include "channel/model.hpp"

namespace reedbed::detail {

// What the channels share that put the same numbers of errors and erasures in every word.
class FixedWeightChannel : public ChannelModel {
 public:
  // Reads errors= and erasures=. They may add up to `most`, which `limit` describes.
  FixedWeightChannel(const Spec& spec, const StreamLayout& layout, std::size_t most,
                     std::string_view limit);

  [[nodiscard]] std::size_t block_length() const final { return n_ * interleave_; }
  [[nodiscard]] bool erases() const final { return erases_; }
  [[nodiscard]] std::optional<double> chance_beyond(Reach reach) const final {
    return errors_ >= reach.fatal_errors(erasures_) ? 1 : 0;
  }

 protected:
  [[nodiscard]] std::size_t length() const { return n_; }
  [[nodiscard]] std::size_t interleave() const { return interleave_; }

  // Calls visit(index of the first symbol, length) for each word of the piece.
  template <class Visit>
  void for_each_word(const StreamPiece& piece, Visit visit) const {
    for (std::size_t block = 0; block < piece.size(); block += block_length()) {
      const std::size_t end = std::min(block + block_length(), piece.size());
      for (std::size_t first = block; first < std::min(block + interleave_, end); ++first) {
        visit(first, (end - first + interleave_ - 1) / interleave_);
      }
    }
  }

  // Damages the word at `first` in a uniform choice of taken.size() candidates, of which number j
  // is symbol index_of(j). spoil(symbol, random bits) makes an error. Returns the symbols changed.
  template <class IndexOf, class Spoil>
  [[nodiscard]] std::size_t strike(const StreamPiece& piece, std::size_t first, std::uint64_t seed,
                                   std::span<std::uint8_t> taken, IndexOf index_of,
                                   Spoil spoil) const {
    std::size_t left = std::min(errors_ + erasures_, taken.size());
    std::size_t erasures = left - std::min(errors_, left);
    std::size_t changed = 0;
    Draws kinds(seed, piece.position() + first, Purpose::kKinds);
    for_each_of_subset(taken, left, Draws(seed, piece.position() + first, Purpose::kPlaces),
                       [&](std::size_t member, std::uint64_t bits) {
                         if (erasures != 0 && uniform_below(left, kinds.next().first) < erasures) {
                           changed += piece.erase(index_of(member));
                           --erasures;
                         } else {
                           spoil(index_of(member), bits);
                           ++changed;
                         }
                         --left;
                       });
    return changed;
  }

 private:
  std::size_t errors_;
  std::size_t erasures_;
  bool erases_;
  std::size_t n_;
  std::size_t interleave_;
};

}  // namespace reedbed::detail
