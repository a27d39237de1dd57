#include "poly/product.hpp"

#include <algorithm>
#include <bit>

#include "poly/fft_product.hpp"

namespace reedbed::detail {
namespace {

// The size of the shorter factor from which each method measures fastest.
struct Thresholds {
  std::size_t karatsuba;
  std::size_t fft;
  std::size_t part;  // the same for only some terms, of which the fast methods make too many
};

Thresholds thresholds(const Field& field) {
  if (field.is_binary()) {
    return field.width() == 1   ? Thresholds{512, 512, 1024}
           : field.width() == 2 ? Thresholds{160, 160, 640}
                                : Thresholds{48, 224, 512};
  }
  if (field.modulus().degree() > 1) return {24, 384, 256};
  return field.width() == 4 ? Thresholds{130, 768, 1536} : Thresholds{96, 768, 2048};
}

// Each piece of `out` is a combination of shifted copies of a, which is padded to allow for that.
void add_schoolbook(const Field& field, Row out, ConstRow a, ConstRow b, std::size_t from) {
  const std::size_t piece = std::min(out.size(), std::size_t{field.width() == 4 ? 64U : 256U});
  Scratch scratch;
  const Row padded = field.row(scratch, a.size() + 2 * piece);
  clear(padded.first(piece));
  copy(padded.from(piece), a);
  for (std::size_t done = 0; done < out.size(); done += piece) {
    const Row part = out.clip(done, piece);
    const std::size_t term = from + done;
    const std::size_t low = term < a.size() ? 0 : term - a.size() + 1;
    const ConstRow scales = b.clip(low, term + part.size() - low);
    field.add_combination(part, part, scales, padded.from(piece + term - low), -1);
  }
}

// For b.size() <= a.size() < 2 b.size(); `out` holds the whole product.
void add_karatsuba(const Field& field, Row out, ConstRow a, ConstRow b) {
  const std::size_t half = (a.size() + 1) / 2;
  Scratch scratch;
  const auto folded = [&](ConstRow whole) {
    const Row sum = field.clone(scratch, whole.first(half));
    field.add(sum.first(whole.size() - half), sum, whole.from(half));
    return sum;
  };
  const Row middle = out.clip(half, 2 * half - 1);
  add_product_terms(field, middle, folded(a), folded(b));
  const Row outer = field.row(scratch, 2 * half - 1);
  for (const std::size_t start : {std::size_t{0}, half}) {
    product_terms(field, outer, a.clip(start, half), b.clip(start, half));
    field.add(out.clip(2 * start, outer.size()), out.clip(2 * start, outer.size()), outer);
    field.subtract(middle, middle, outer);
  }
}

// For b.size() <= a.size(); `out` holds the whole product.
void add_whole_product(const Field& field, Row out, ConstRow a, ConstRow b) {
  const std::size_t reach = b.size() >= thresholds(field).fft ? fft_reach(field, b.size()) : 0;
  if (a.size() <= reach) return add_fft_product(field, out, a, b);
  if (reach == 0 && a.size() < 2 * b.size()) return add_karatsuba(field, out, a, b);
  const std::size_t piece = reach != 0 ? reach : b.size();
  for (std::size_t at = 0; at < a.size(); at += piece)
    add_product_terms(field, out.from(at), a.clip(at, piece), b);
}

// Drops the terms of a that cannot reach the wanted ones.
void narrow(ConstRow& a, std::size_t other_size, std::size_t& from, std::size_t count) {
  const std::size_t skip = from < other_size ? 0 : from - other_size + 1;
  from -= skip;
  a = a.clip(skip, from + count);
}

}  // namespace

void add_product_terms(const Field& field, Row out, ConstRow a, ConstRow b, std::size_t from) {
  if (out.empty() || a.empty() || b.empty() || from >= a.size() + b.size() - 1) return;
  narrow(a, b.size(), from, out.size());
  narrow(b, a.size(), from, out.size());
  if (a.size() < b.size()) std::swap(a, b);
  const std::size_t whole = a.size() + b.size() - 1;
  out = out.clip(0, whole - from);

  const Thresholds sizes = thresholds(field);
  const std::size_t start = out.size() == whole ? sizes.karatsuba : sizes.part;
  if (std::min(b.size(), out.size()) < start) return add_schoolbook(field, out, a, b, from);
  if (out.size() == whole) return add_whole_product(field, out, a, b);

  // A few terms from the middle of a long product: take b in pieces that fill an FFT.
  const std::size_t piece = (std::bit_ceil(3 * out.size()) - out.size()) / 2;
  if (b.size() > piece) {
    for (std::size_t at = 0; at < b.size(); at += piece) {
      add_product_terms(field, out.from(at > from ? at - from : 0), a, b.clip(at, piece),
                        at > from ? 0 : from - at);
    }
    return;
  }
  Scratch scratch;
  const Row product = field.zeros(scratch, whole);
  add_whole_product(field, product, a, b);
  field.add(out, out, product.from(from));
}

void product_terms(const Field& field, Row out, ConstRow a, ConstRow b, std::size_t from) {
  clear(out);
  add_product_terms(field, out, a, b, from);
}

void correlate(const Field& field, Row out, ConstRow a, ConstRow b) {
  b = b.clip(0, a.size());
  Scratch scratch;
  const Row reversed = field.row(scratch, b.size());
  copy_reversed(reversed, b);
  product_terms(field, out, a, reversed, b.size() - 1);
}

}  // namespace reedbed::detail
