#include "handle.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <string>

namespace reedbed::fec {
namespace {

// Uninitialised room for one word. Those of the byte fields need no heap.
template <class T>
class Room {
 public:
  explicit Room(std::size_t size)
      : large_(size > kSmall ? size : 0), all_(size > kSmall ? large_.data() : small_, size) {}
  Room(const Room&) = delete;
  Room& operator=(const Room&) = delete;

  [[nodiscard]] std::span<T> all() const { return all_; }

 private:
  static constexpr std::size_t kSmall = 256;
  T small_[kSmall];
  std::vector<T> large_;
  std::span<T> all_;
};

std::string code_string(const Parameters& p, Basis basis) {
  using std::to_string;
  const std::int64_t n = p.full_length() - p.pad;
  // libfec reads only the bits of gfpoly below symsize, so callers may leave the top one out.
  const std::int64_t poly = (p.gfpoly & p.full_length()) + p.full_length() + 1;
  return "rs:n=" + to_string(n) + ",k=" + to_string(n - p.nroots) + ",poly=" + to_string(poly) +
         ",fcr=" + to_string(p.fcr) + ",prim=" + to_string(p.prim) +
         (basis == Basis::kDual ? ",basis=dual" : "");
}

// libfec's Chien search finds symbol i of the unshortened word at step prim (i + 1), counted from 1
// to the full length.
std::vector<int> search_order(const Parameters& p) {
  const auto step = [&](std::int64_t i) {
    return ((i + p.pad + 1) * p.prim - 1) % p.full_length();
  };
  std::vector<int> order(p.full_length() - p.pad);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, step);
  return order;
}

}  // namespace

bool Parameters::in_range(int widest_symbol) const {
  if (symsize < 1 || symsize > widest_symbol) return false;
  const std::int64_t full = full_length();
  return fcr >= 0 && fcr <= full && prim >= 1 && prim <= full && std::gcd(prim, full) == 1 &&
         nroots >= 0 && pad >= 0 && pad < full - nroots;
}

Handle::Handle(const Parameters& parameters, Basis basis, Dialect dialect)
    : parameters_(parameters),
      dialect_(dialect),
      code_(code_string(parameters, basis), "threads=1"),
      length_(code_.length()),
      first_position_(dialect == Dialect::kKarn ? parameters.pad : 0),
      search_order_(search_order(parameters)) {}

template <class Symbol>
void Handle::encode(const Symbol* message, Symbol* parity) const {
  if (parameters_.symsize <= 8) return encode_as<std::uint8_t>(message, parity);
  if (parameters_.symsize <= 16) return encode_as<std::uint16_t>(message, parity);
  encode_as<std::uint32_t>(message, parity);
}

template <class Wire, class Symbol>
void Handle::encode_as(const Symbol* message, Symbol* parity) const {
  const Room<Wire> copy(length_ - roots());
  std::span<const Wire> in = copy.all();
  if (sizeof(Symbol) == 1 && parameters_.symsize == 8) {
    in = {reinterpret_cast<const Wire*>(message), in.size()};
  } else {
    std::transform(message, message + in.size(), copy.all().begin(),
                   [mask = parameters_.full_length()](Symbol s) { return Wire(s & mask); });
  }
  const Room<Wire> word(length_);
  code_.encode(in, word.all());
  std::ranges::copy(word.all().last(roots()), parity);
}

template <class Symbol>
int Handle::decode(Symbol* word, int* positions, int erasures) const {
  if constexpr (sizeof(Symbol) == 1) {
    if (parameters_.symsize == 8) return correct(std::span(word, length_), positions, erasures);
  }
  if (parameters_.symsize <= 8) return decode_as<std::uint8_t>(word, positions, erasures);
  if (parameters_.symsize <= 16) return decode_as<std::uint16_t>(word, positions, erasures);
  return decode_as<std::uint32_t>(word, positions, erasures);
}

template <class Wire, class Symbol>
int Handle::decode_as(Symbol* word, int* positions, int erasures) const {
  const Room<Wire> copy(length_);
  Symbol bits = 0;
  for (std::size_t i = 0; i < length_; ++i) {
    bits |= word[i];
    copy.all()[i] = static_cast<Wire>(word[i]);
  }
  if (bits > parameters_.full_length()) return kFailed;
  const int count = correct(copy.all(), positions, erasures);
  if (count > 0) std::ranges::transform(copy.all(), word, [](Wire s) { return Symbol(s); });
  return count;
}

template <class Wire>
int Handle::correct(std::span<Wire> word, int* positions, int erasures) const {
  if (!positions) {
    if (erasures != 0) return kFailed;
    const Summary summary = code_.decode(word);
    return summary.failed != 0 ? kFailed : static_cast<int>(summary.symbols_corrected);
  }

  if (erasures < 0 || erasures > parameters_.nroots) return kFailed;
  const Room<std::uint8_t> erased(erasures == 0 ? 0 : length_);
  std::ranges::fill(erased.all(), 0);
  for (const std::int64_t position : std::span(positions, erasures)) {
    const auto index = static_cast<std::uint64_t>(position - first_position_);
    if (index >= length_) return kFailed;
    erased.all()[index] = 1;
  }
  const Room<std::uint8_t> counted(length_);
  const Summary summary = code_.decode(word, {.erased = erased.all(), .changed = counted.all()});
  if (summary.corrected == 0) return summary.failed != 0 ? kFailed : 0;
  if (dialect_ == Dialect::kKarn) {
    for (const int position : std::span(positions, erasures))
      counted.all()[position - first_position_] = 1;
  }
  return list_positions(counted.all().data(), positions);
}

// The marks are gathered into bits first, since a branch on each could not be predicted.
int Handle::list_positions(const std::uint8_t* marks, int* positions) const {
  constexpr std::size_t kBits = 64;
  int count = 0;
  for (std::size_t first = 0; first < length_; first += kBits) {
    const int* const indices = &search_order_[first];
    std::uint64_t marked = 0;
#pragma GCC unroll 8
    for (std::size_t i = std::min(kBits, length_ - first); i != 0; --i)
      marked = 2 * marked + marks[indices[i - 1]];
    for (; marked != 0; marked &= marked - 1)
      positions[count++] = first_position_ + indices[std::countr_zero(marked)];
  }
  return count;
}

template void Handle::encode(const unsigned char*, unsigned char*) const;
template void Handle::encode(const unsigned*, unsigned*) const;
template int Handle::decode(unsigned char*, int*, int) const;
template int Handle::decode(unsigned*, int*, int) const;

}  // namespace reedbed::fec
