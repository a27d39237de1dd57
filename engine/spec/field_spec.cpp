#include "spec/field_spec.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "core/fail.hpp"

namespace reedbed::detail {

std::shared_ptr<const Field> read_field(const Spec& spec) {
  static constexpr std::uint32_t kUsual[] = {0, 0x3, 0x7, 0xb, 0x13, 0x25, 0x43, 0x83, 0x11d};
  const auto q = spec.number("q");
  if (q && (*q < 2 || *q > 256 || !std::has_single_bit(*q))) {
    fail("{}: q={} is not a power of 2 from 2 to 256", spec.name(), *q);
  }
  const std::uint64_t modulus =
      spec.number("poly").value_or(kUsual[std::countr_zero(q.value_or(256))]);
  if (modulus < 2 || modulus >= 512) {
    fail("{}: poly={:#x} must have a degree from 1 to 8, its top bit included, as in 0x11d",
         spec.name(), modulus);
  }
  if (q && std::bit_floor(modulus) != *q) {
    fail("{}: poly={:#x} makes GF({}), not q={}", spec.name(), modulus, std::bit_floor(modulus),
         *q);
  }
  if (!Field::is_irreducible(static_cast<std::uint32_t>(modulus))) {
    fail("{}: poly={:#x} is reducible, so it makes no field; the usual one of its degree is {:#x}",
         spec.name(), modulus, kUsual[std::bit_width(modulus) - 1]);
  }
  return std::make_shared<Field>(static_cast<std::uint32_t>(modulus));
}

std::string field_keys(const Field& field) { return fmt::format("poly={:#x}", field.modulus()); }

std::vector<Element> read_elements(const Spec& spec, std::string_view key, const Field& field,
                                   std::size_t count) {
  const std::vector<std::uint64_t> list = spec.list(key).value();
  if (list.size() != count) {
    fail("{}: {}= has {} items, but needs {}", spec.name(), key, list.size(), count);
  }
  for (const std::uint64_t item : list) {
    if (item >= field.size()) {
      fail("{}: {} in {}= is outside GF({}), whose elements are 0 to {}", spec.name(), item, key,
           field.size(), field.size() - 1);
    }
  }
  return {list.begin(), list.end()};
}

std::vector<Element> read_points(const Spec& spec, const Field& field, std::size_t count) {
  if (!spec.has("points")) {
    std::vector<Element> points(count);
    std::iota(points.begin(), points.end(), 0);
    return points;
  }
  std::vector<Element> points = read_elements(spec, "points", field, count);
  std::vector<Element> sorted = points;
  std::sort(sorted.begin(), sorted.end());
  if (const auto twice = std::adjacent_find(sorted.begin(), sorted.end()); twice != sorted.end()) {
    fail("{}: the point {} is repeated in points=; the points must be distinct", spec.name(),
         *twice);
  }
  return points;
}

}  // namespace reedbed::detail
