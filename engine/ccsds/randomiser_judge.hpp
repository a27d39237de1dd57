#pragma once

#include <array>

#include "ccsds/trial.hpp"

namespace reedbed::detail {

// Finds the randomiser from the first frames that decode.
class RandomiserJudge {
 public:
  explicit RandomiserJudge(const Framing& framing) : framing_(framing) {}

  void observe(std::span<const std::uint8_t> block);
  // Ends the wait for better evidence, if there has been any.
  void conclude() { concluded_ = finding_ != FrameStatus::Finding::kNothing; }

  [[nodiscard]] bool concluded() const { return concluded_; }
  [[nodiscard]] FrameStatus::Finding finding() const { return finding_; }
  [[nodiscard]] Randomiser found() const { return kRandomisers[best_]; }

 private:
  struct Record {
    std::size_t decoded = 0;
    std::uint64_t corrections = 0;
    double log_chance = 0;
    std::size_t steady = 0;   // frames with a real version and the last frame's spacecraft
    std::size_t running = 0;  // those whose counter also follows on
    std::array<std::uint8_t, 16> header{};
  };

  void weigh();

  const Framing& framing_;
  std::array<Record, kRandomisers.size()> records_{};
  std::size_t best_ = 0;
  FrameStatus::Finding finding_ = FrameStatus::Finding::kNothing;
  bool concluded_ = false;
};

}  // namespace reedbed::detail
