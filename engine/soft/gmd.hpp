#pragma once

#include "soft/soft_codec.hpp"

namespace reedbed::detail {

// Forney's generalized minimum distance decoding: erase more and more of the least reliable
// symbols. The trials of one word are a batch for the unique decoder.
class Gmd final : public Proposer {
 public:
  // `unique` decodes to half the distance, without interleaving.
  Gmd(std::unique_ptr<const Codec> unique, std::shared_ptr<const Field> field)
      : unique_(std::move(unique)), field_(std::move(field)) {}

  void propose(const Evidence& evidence, Visit visit) const override;

 private:
  std::unique_ptr<const Codec> unique_;
  std::shared_ptr<const Field> field_;
};

}  // namespace reedbed::detail
