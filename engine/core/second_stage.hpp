#pragma once

#include <memory>

#include "core/codec.hpp"
#include "core/word_by_word.hpp"

namespace reedbed::detail {

// A decoder that lets a fast codec for the same code go first, and encodes with that one.
class SecondStage : public Codec {
 public:
  SecondStage(Shape shape, std::unique_ptr<const Codec> first)
      : Codec(std::move(shape)), first_(std::move(first)) {}

  void encode(const std::uint8_t* messages, std::uint8_t* words, std::size_t count) const final {
    first_->encode(messages, words, count);
  }
  void extract(const std::uint8_t* words, std::uint8_t* messages, std::size_t count) const final {
    first_->extract(words, messages, count);
  }

 protected:
  [[nodiscard]] const Codec& first() const { return *first_; }

  // Keeps what the first stage decodes, and gives `correct` the words that it fails on.
  [[nodiscard]] Summary decode_failures(const Field& field, Batch batch,
                                        WordCorrector correct) const;

 private:
  std::unique_ptr<const Codec> first_;
};

}  // namespace reedbed::detail
