// Code: checks the caller's buffers, then spreads the batch over threads.
#include <reedbed/code.hpp>

#include <algorithm>
#include <functional>
#include <mutex>
#include <numeric>

#include "core/codec.hpp"
#include "core/fail.hpp"
#include "core/options.hpp"
#include "core/parallel.hpp"
#include "spec/open.hpp"

namespace reedbed {

using detail::fail;

struct Code::State {
  State(std::string_view spec, std::string_view options_text)
      : options(detail::Options::parse(options_text)),
        codec(detail::open_codec(spec, options)),
        shape(codec->shape()),
        symbol_bytes(shape.symbol_bytes()) {
    // Whole blocks, and whole tiles too where the grain is that large.
    const std::size_t unit = shape.grain < kernel::kMaxLanes
                                 ? shape.interleave
                                 : std::lcm(shape.interleave, kernel::kMaxLanes);
    grain = (shape.grain + unit - 1) / unit * unit;
  }

  // How many words or messages, of `symbols` symbols each, the buffer holds.
  template <class Byte>
  std::size_t count(SymbolView<Byte> buffer, std::size_t symbols, std::string_view what) const {
    if (buffer.element_bytes() != 1 && buffer.element_bytes() != symbol_bytes) {
      fail("the {} are {}-bit integers, but this code's symbols take {} bits each", what,
           8 * buffer.element_bytes(), 8 * symbol_bytes);
    }
    const std::size_t block = symbols * symbol_bytes * shape.interleave;
    if (buffer.bytes().size() % block != 0) {
      fail("the {} take {} bytes, which is not a multiple of {} ({} symbols, interleave {})", what,
           buffer.bytes().size(), block, symbols, shape.interleave);
    }
    return buffer.bytes().size() / block * shape.interleave;
  }

  void check_symbols(std::span<const std::uint8_t> bytes, std::string_view what) const {
    if (shape.field_size == std::uint64_t{1} << 8 * symbol_bytes) return;
    const auto largest = options.kernel.functions->largest[symbol_bytes / 2];
    if (largest(bytes.data(), bytes.size() / symbol_bytes) < shape.field_size) return;
    std::size_t index = 0;
    const auto symbol = [&] { return largest(bytes.data() + index * symbol_bytes, 1); };
    while (symbol() < shape.field_size) ++index;
    fail("symbol {} of the {} is {}, outside GF({}), whose symbols are 0 to {}", index, what,
         symbol(), shape.field_size, shape.field_size - 1);
  }

  // Checks a pair of buffers, and runs one of the codec's maps from the first to the second.
  using Map = void (detail::Codec::*)(const std::uint8_t*, std::uint8_t*, std::size_t) const;
  struct Side {
    std::size_t symbols;
    std::string_view name;
  };
  void convert(Map map, ConstSymbols in, Side from, Symbols out, Side to) const {
    const std::size_t total = count(in, from.symbols, from.name);
    if (const std::size_t room = count(out, to.symbols, to.name); room != total) {
      fail("there are {} {} but room for {} {}", total, from.name, room, to.name);
    }
    const std::less<const std::uint8_t*> before;
    if (before(in.bytes().data(), out.bytes().data() + out.bytes().size()) &&
        before(out.bytes().data(), in.bytes().data() + in.bytes().size())) {
      fail("the {} and the {} overlap; give each its own buffer", from.name, to.name);
    }
    check_symbols(in.bytes(), from.name);
    detail::parallel_ranges(total, grain, options.threads, [&](std::size_t first, std::size_t n) {
      (*codec.*map)(in.bytes().data() + first * from.symbols * symbol_bytes,
                    out.bytes().data() + first * to.symbols * symbol_bytes, n);
    });
  }

  detail::Options options;
  std::unique_ptr<const detail::Codec> codec;
  const detail::Shape& shape;
  std::size_t symbol_bytes;
  std::size_t grain;
};

namespace {

template <class T>
void check_size(std::span<T> array, std::size_t size, std::string_view name,
                std::string_view each) {
  if (!array.empty() && array.size() != size) {
    fail("'{}' has {} entries, but needs one for each {}: {}", name, array.size(), each, size);
  }
}

// Where a range starts in an optional array.
template <class T>
T* from(std::span<T> array, std::size_t first) {
  return array.empty() ? nullptr : array.data() + first;
}

}  // namespace

Code::Code(std::string_view spec, std::string_view options)
    : state_(std::make_shared<State>(spec, options)) {}

void Code::encode(ConstSymbols messages, Symbols words) const {
  state_->convert(&detail::Codec::encode, messages, {dimension(), "messages"}, words,
                  {length(), "words"});
}

void Code::extract(ConstSymbols words, Symbols messages) const {
  state_->convert(&detail::Codec::extract, words, {length(), "words"}, messages,
                  {dimension(), "messages"});
}

Summary Code::decode(Symbols words, const DecodeArrays& arrays) const {
  const State& state = *state_;
  const std::size_t n = length();
  const std::size_t total = state.count(words, n, "words");
  check_size(arrays.erased, total * n, "erased", "symbol");
  check_size(arrays.changed, total * n, "changed", "symbol");
  check_size(arrays.corrected, total, "corrected", "word");
  state.check_symbols(words.bytes(), "words");

  Summary summary;
  std::mutex mutex;
  const auto decode_range = [&](std::size_t first, std::size_t count) {
    const detail::Batch batch{count, from(words.bytes(), first * n * state.symbol_bytes),
                              from(arrays.erased, first * n), from(arrays.corrected, first),
                              from(arrays.changed, first * n)};
    if (batch.corrected) std::fill_n(batch.corrected, count, 0);
    if (batch.changed) std::fill_n(batch.changed, count * n, 0);
    const Summary part = state.codec->decode(batch);
    const std::lock_guard lock(mutex);
    summary += part;
  };
  detail::parallel_ranges(total, state.grain, state.options.threads, decode_range);
  return summary;
}

std::size_t Code::length() const noexcept { return state_->shape.length; }
std::size_t Code::dimension() const noexcept { return state_->shape.dimension; }
std::size_t Code::distance() const noexcept { return state_->shape.distance; }
std::size_t Code::radius() const noexcept { return state_->shape.radius; }
std::size_t Code::interleave() const noexcept { return state_->shape.interleave; }
std::uint64_t Code::field_size() const noexcept { return state_->shape.field_size; }
std::size_t Code::symbol_bytes() const noexcept { return state_->symbol_bytes; }
std::optional<std::size_t> Code::message_offset() const noexcept {
  return state_->shape.message_offset;
}
const std::string& Code::spec() const noexcept { return state_->shape.spec; }
std::string_view Code::decoder() const noexcept { return state_->shape.decoder; }
std::string_view Code::kernel() const noexcept { return state_->options.kernel.name; }

}  // namespace reedbed
