#include <reedbed/channel.hpp>

#include "channel/model.hpp"
#include "core/fail.hpp"

namespace reedbed {
namespace {

using detail::fail;

std::unique_ptr<const detail::ChannelModel> make_model(const detail::Spec& spec) {
  if (spec.name() == "qsc") return detail::make_symmetric_channel(spec);
  if (spec.name() == "exact") return detail::make_exact_channel(spec);
  fail("unknown channel '{}'; the channels are qsc:p=P and exact:errors=E,n=N", spec.name());
}

std::uint64_t alphabet_size(const detail::Spec& spec) {
  constexpr std::uint64_t kLargest = std::uint64_t{1} << 32;
  const std::uint64_t q = spec.number("q").value_or(256);
  if (q < 2 || q > kLargest) {
    fail("{}: q={} is not an alphabet size; it must be from 2 to {}", spec.name(), q, kLargest);
  }
  return q;
}

}  // namespace

struct Channel::State {
  std::unique_ptr<const detail::ChannelModel> model;
  std::uint64_t q;
  std::uint64_t seed;
};

Channel::Channel(std::string_view model, std::uint64_t seed) {
  const auto spec = detail::Spec::parse(model, "channel");
  state_ = std::make_shared<const State>(State{make_model(spec), alphabet_size(spec), seed});
}

std::uint64_t Channel::apply(Symbols symbols, std::uint64_t position) const {
  // Leaves the models room to add a length to a position.
  constexpr std::uint64_t kLastPosition = std::uint64_t{1} << 63;
  const std::size_t width = symbol_bytes();
  if (symbols.element_bytes() != 1 && symbols.element_bytes() != width) {
    fail("channel: the buffer has {}-byte elements, but q={} needs {}-byte symbols",
         symbols.element_bytes(), state_->q, width);
  }
  if (symbols.bytes().size() % width != 0) {
    fail("channel: {} bytes are not a whole number of {}-byte symbols", symbols.bytes().size(),
         width);
  }
  if (position % block_length() != 0 || position > kLastPosition) {
    fail("channel: position {} must be a multiple of the block length, {}, and at most 2^63",
         position, block_length());
  }
  const detail::StreamPiece piece(symbols.bytes(), width, state_->q, position);
  if (state_->q < std::uint64_t{1} << (8 * width)) {
    for (std::size_t i = 0; i < piece.size(); ++i) {
      if (piece.at(i) < state_->q) continue;
      fail("channel: symbol {} is {}, but symbols must be below q={}", i, piece.at(i), state_->q);
    }
  }
  return state_->model->damage(piece, state_->seed);
}

std::size_t Channel::block_length() const noexcept { return state_->model->block_length(); }

std::uint64_t Channel::field_size() const noexcept { return state_->q; }

std::size_t Channel::symbol_bytes() const noexcept {
  if (state_->q <= 1U << 8) return 1;
  return state_->q <= 1U << 16 ? 2 : 4;
}

}  // namespace reedbed
