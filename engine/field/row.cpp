#include "field/row.hpp"

#include <bit>

namespace reedbed::detail {

static_assert(std::endian::native == std::endian::little, "rows are the wire's symbols");

void copy_every(Row to, std::ptrdiff_t to_step, ConstRow from, std::ptrdiff_t from_step,
                std::size_t count) {
  if (to_step == 1 && from_step == 1 && to.width() == from.width()) {
    return copy(to.first(count), from.first(count));
  }
  with_width(to.width(), [=]<class To>(To) {
    with_width(from.width(), [=]<class From>(From) {
      for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); ++i) {
        to.write<To>(i * to_step, from.read<From>(i * from_step));
      }
    });
  });
}

void copy_reversed(Row to, ConstRow from) {
  if (!from.empty()) copy_every(to, 1, from.from(from.size() - 1), -1, from.size());
}

void pick(Row out, ConstRow row, std::span<const Position> positions) {
  with_width(row.width(), [=]<class T>(T) {
    std::ptrdiff_t i = 0;
    for (const Position position : positions) out.write<T>(i++, row.read<T>(position));
  });
}

void fill(Row row, Element value) {
  with_width(row.width(), [=]<class T>(T) {
    for (std::size_t i = 0; i < row.size(); ++i)
      row.write<T>(static_cast<std::ptrdiff_t>(i), value);
  });
}

bool is_zero(ConstRow row) {
  return row.empty() ||
         (row.data()[0] == 0 && std::memcmp(row.data(), row.data() + 1, row.bytes() - 1) == 0);
}

std::size_t find(ConstRow row, Element value, std::size_t start) {
  if (row.width() == 1 && start < row.size()) {
    const void* found =
        std::memchr(row.data() + start, static_cast<int>(value), row.size() - start);
    return found ? static_cast<const std::uint8_t*>(found) - row.data() : row.size();
  }
  return with_width(row.width(), [=]<class T>(T) {
    std::size_t i = start;
    while (i < row.size() && row.read<T>(static_cast<std::ptrdiff_t>(i)) != value) ++i;
    return i;
  });
}

}  // namespace reedbed::detail
