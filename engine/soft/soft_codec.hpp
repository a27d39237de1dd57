#pragma once

#include <memory>
#include <optional>

#include "core/second_stage.hpp"
#include "soft/evidence.hpp"

namespace reedbed::detail {

// A source of codewords that may be what was sent.
class Proposer {
 public:
  // Returns true to stop.
  using Visit = FunctionRef<bool(ConstRow codeword)>;

  virtual ~Proposer() = default;
  virtual void propose(const Evidence& evidence, Visit visit) const = 0;
};

// Soft-decision decoding. A codeword is accepted if it is certain, unless that rests on soft bits
// of 0 and it is past half the weighted distance. Otherwise the likeliest proposal is accepted if
// noise would seldom fit as well. Otherwise the hard-decision result stands.
class SoftCodec final : public SecondStage {
 public:
  // A result may change at most `cap` symbols that are not erased.
  SoftCodec(Shape shape, std::unique_ptr<const Codec> hard, std::shared_ptr<const Field> field,
            std::unique_ptr<const Proposer> proposer, std::optional<std::uint64_t> cap);

  [[nodiscard]] Summary decode(const Batch& batch) const override;

 private:
  [[nodiscard]] Summary decode_part(const Batch& batch) const;
  // `result` starts as the hard-decision codeword, if there is one.
  [[nodiscard]] bool choose(const Evidence& evidence, std::span<const Position> erasures,
                            Row result, bool has_hard) const;

  std::shared_ptr<const Field> field_;
  std::unique_ptr<const Proposer> proposer_;
  std::optional<std::uint64_t> cap_;
  double log_chance_;
};

}  // namespace reedbed::detail
