// A long polynomial is cut into blocks, and becomes a short one in y = x^block whose coefficients
// are rows. The FFT runs along y, so every butterfly is a whole row operation, and the pointwise
// products are products of blocks.
#include "poly/fft_product.hpp"

#include <algorithm>
#include <bit>

#include "field/subspaces.hpp"
#include "poly/product.hpp"

namespace reedbed::detail {
namespace {

constexpr std::size_t blocks_in(std::size_t size, std::size_t block) {
  return (size + block - 1) / block;
}

// Binary fields: the additive FFT of Lin, Chung and Han on `points` rows of `block` elements.
class AdditiveFft {
 public:
  static std::size_t best_block(const Field& field) { return field.width() == 4 ? 16 : 64; }

  AdditiveFft(const Field& field, std::size_t points, std::size_t block)
      : field_(field),
        spaces_(field.subspaces()),
        levels_(std::countr_zero(points)),
        block_(block) {}

  // Only the first `used` elements are non-zero.
  void forward(Row data, std::size_t used) const {
    for (unsigned level = levels_; level-- > 1;) {
      for (std::size_t at = 0; at + (block_ << level) < used; at += 2 * block_ << level) {
        const Row part = data.slice(at, 2 * block_ << level);
        reduce_quarter(part, level, 3);
        reduce_quarter(part, level, 2);
        rescale(part.from(part.size() / 2), spaces_.norm(level));
      }
    }
    for (unsigned level = levels_; level-- > 0;) {
      for_each_butterfly(data, level, [&](Row low, Row high, Element twiddle) {
        add_multiple(low, twiddle, high);
        field_.add(high, high, low);
      });
    }
  }

  void inverse(Row data) const {
    for (unsigned level = 0; level < levels_; ++level) {
      for_each_butterfly(data, level, [&](Row low, Row high, Element twiddle) {
        field_.add(high, high, low);
        add_multiple(low, twiddle, high);
      });
    }
    for (unsigned level = 1; level < levels_; ++level) {
      const Element scale = field_.inverse(spaces_.norm(level));
      for (std::size_t at = 0; at < data.size(); at += 2 * block_ << level) {
        const Row part = data.slice(at, 2 * block_ << level);
        rescale(part.from(part.size() / 2), scale);
        reduce_quarter(part, level, 2);
        reduce_quarter(part, level, 3);
      }
    }
  }

 private:
  template <class Butterfly>
  void for_each_butterfly(Row data, unsigned level, Butterfly butterfly) const {
    const std::size_t half = block_ << level;
    for (std::size_t at = 0, point = 0; at < data.size(); at += 2 * half, point += 2U << level) {
      butterfly(data.slice(at, half), data.slice(at + half, half), spaces_.value(level, point));
    }
  }

  // Division by s_level, a quarter of the part at a time: no lower term moves by less than that.
  void reduce_quarter(Row part, unsigned level, std::size_t index) const {
    const std::size_t quarter = part.size() / 4;
    for (unsigned j = 0; j < level; ++j) {
      add_multiple(part.slice((index - 2) * quarter + (block_ << j), quarter),
                   spaces_.coefficient(level, j), part.slice(index * quarter, quarter));
    }
  }

  void add_multiple(Row to, Element c, ConstRow from) const {
    if (c == 1) return field_.add(to, to, from);
    if (c != 0) field_.add_scaled(to, to, c, from);
  }

  void rescale(Row row, Element c) const {
    if (c != 1) field_.scale(row, c, row);
  }

  const Field& field_;
  const Subspaces& spaces_;
  unsigned levels_;
  std::size_t block_;
};

void add_additive_product(const Field& field, Row out, ConstRow a, ConstRow b) {
  const std::size_t block = AdditiveFft::best_block(field);
  const std::size_t points =
      std::bit_ceil(blocks_in(a.size(), block) + blocks_in(b.size(), block) - 1);
  Scratch scratch;
  // Each row of values has a row of zeros on both sides, for the shifted copies of the schoolbook.
  const Row left = field.zeros(scratch, 2 * block * points + block);
  const Row right = field.row(scratch, block * points);
  const AdditiveFft fft(field, points, block);
  copy(right, a);
  fft.forward(right, a.size());
  for (std::size_t i = 0; i < points; ++i)
    copy(left.slice((2 * i + 1) * block, block), right.slice(i * block, block));
  copy(right, b);
  fft.forward(right, b.size());

  const Row product = field.row(scratch, 2 * block * points);
  for (std::size_t i = 0; i < points; ++i) {
    field.add_combination(product.slice(2 * i * block, 2 * block), {},
                          right.slice(i * block, block), left.from((2 * i + 1) * block), -1);
  }
  AdditiveFft(field, points, 2 * block).inverse(product);
  for (std::size_t i = 0; i < points; ++i) {
    const Row part = out.clip(i * block, 2 * block);
    field.add(part, part, product.from(2 * i * block));
  }
}

// Odd characteristic: Schoenhage's method. Modulo x^size + 1, x is a root of unity of order 2 size,
// and multiplying by it only rotates a row. So the field needs no roots of its own.
class NegacyclicFft {
 public:
  NegacyclicFft(const Field& field, Scratch& scratch, ConstRow polynomial, std::size_t points,
                std::size_t block)
      : field_(field),
        size_(2 * block),
        rows_(scratch.take<Row>(points)),
        spare_(field.row(scratch, size_)) {
    for (std::size_t i = 0; i < points; ++i) {
      rows_[i] = field.row(scratch, size_);
      copy(rows_[i], polynomial.clip(i * block, block));
    }
    for (std::size_t half = points / 2; half > 0; half /= 2) {
      for_each_butterfly(half, [&](Row& u, Row& v, std::size_t shift) {
        field_.subtract(spare_.from(shift), u, v);
        field_.subtract(spare_.first(shift), v.from(size_ - shift), u.from(size_ - shift));
        field_.add(u, u, v);
        std::swap(v, spare_);
      });
    }
  }

  [[nodiscard]] Row row(std::size_t i) const { return rows_[i]; }

  // Leaves a factor of the number of points.
  void inverse() {
    for (std::size_t half = 1; half < rows_.size(); half *= 2) {
      for_each_butterfly(half, [&](Row& u, Row& v, std::size_t shift) {
        const std::size_t rest = size_ - shift;
        field_.subtract(spare_.first(rest), u, v.from(shift));
        field_.add(spare_.from(rest), u.from(rest), v);
        field_.add(u.first(rest), u, v.from(shift));
        field_.subtract(u.from(rest), u.from(rest), v);
        std::swap(v, spare_);
      });
    }
  }

 private:
  template <class Butterfly>
  void for_each_butterfly(std::size_t half, Butterfly butterfly) {
    for (std::size_t at = 0; at < rows_.size(); at += 2 * half) {
      for (std::size_t j = 0; j < half; ++j)
        butterfly(rows_[at + j], rows_[at + j + half], j * (size_ / half));
    }
  }

  const Field& field_;
  std::size_t size_;
  std::span<Row> rows_;
  Row spare_;
};

void add_negacyclic_product(const Field& field, Row out, ConstRow a, ConstRow b) {
  // The most points, since the blocks' products cost most, that leave little to round up.
  const std::size_t total = a.size() + b.size();
  std::size_t points = 4;
  while (points * points <= total) points *= 2;
  const std::size_t unit = points / 4;
  std::size_t block = total / points / unit * unit;
  while (block == 0 || blocks_in(a.size(), block) + blocks_in(b.size(), block) - 1 > points)
    block += unit;

  Scratch scratch;
  NegacyclicFft left(field, scratch, a, points, block);
  const NegacyclicFft right(field, scratch, b, points, block);
  const Row product = field.row(scratch, 4 * block);
  for (std::size_t i = 0; i < points; ++i) {
    product_terms(field, product, left.row(i), right.row(i));
    field.subtract(left.row(i), product, product.from(2 * block));
  }
  left.inverse();
  const Element scale = field.inverse(field.integer(points));
  for (std::size_t i = 0; i < points; ++i) {
    const Row part = out.clip(i * block, 2 * block);
    field.add_scaled(part, part, scale, left.row(i));
  }
}

}  // namespace

std::size_t fft_reach(const Field& field, std::size_t shorter) {
  if (!field.is_binary()) return 3 * shorter;
  // A factor that only just overflows a transform is better cut than given one of twice the size.
  const std::size_t block = AdditiveFft::best_block(field);
  const std::size_t rows = blocks_in(shorter, block);
  const std::size_t points = std::bit_ceil(rows + rows * 3 / 4);
  return points <= field.size() ? (points - rows + 1) * block : 0;
}

void add_fft_product(const Field& field, Row out, ConstRow a, ConstRow b) {
  (field.is_binary() ? add_additive_product : add_negacyclic_product)(field, out, a, b);
}

}  // namespace reedbed::detail
