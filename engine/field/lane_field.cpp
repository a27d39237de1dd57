#include "field/lane_field.hpp"

namespace reedbed::detail {
namespace {

// Fields of one size are isomorphic: send x to a root of our modulus in the kernel's field.
ByteMap find_isomorphism(const Field& field, const kernel::Kernel& kernel) {
  ByteMap powers;
  if (field.size() != 256 || !kernel.inner_product) return powers;
  for (std::uint8_t root = 2;; ++root) {
    for (int i = 1; i < 8; ++i) powers.images[i] = kernel.inner_product(powers.images[i - 1], root);
    if (kernel.inner_product(powers.images[7], root) == powers(field.modulus() & 0xff)) {
      return powers;
    }
  }
}

}  // namespace

void PackedMaps::push_back(const ByteMap& map) {
  const std::size_t end = words_.size();
  words_.resize(end + kernel_.map_bytes / sizeof(std::uint64_t));
  kernel_.pack_map(map.images.data(), reinterpret_cast<kernel::PackedMap*>(&words_[end]));
}

const kernel::PackedMap* PackedMaps::data() const {
  return words_.empty() ? nullptr : reinterpret_cast<const kernel::PackedMap*>(words_.data());
}

LaneField::LaneField(const Field& field, const ByteMap& to_wire, const kernel::Kernel& kernel)
    : size_(field.size()),
      to_inner_(find_isomorphism(field, kernel)),
      packed_times_(kernel),
      wire_to_inner_(kernel),
      inner_to_wire_(kernel) {
  const ByteMap from_wire = to_wire.inverse(size_);
  for (Element c = 0; c < size_; ++c) {
    times_[c] =
        ByteMap::of(size_, [&](Element v) { return to_wire(field.multiply(c, from_wire(v))); });
    packed_times_.push_back(times_[c]);
    inverse_[inner(c)] = inner(field.inverse(c));
  }
  const ByteMap wire_to_inner = ByteMap::of(size_, [&](Element v) { return inner(from_wire(v)); });
  wire_to_inner_.push_back(wire_to_inner);
  inner_to_wire_.push_back(wire_to_inner.inverse(size_));

  Element power = 1;
  for (std::uint32_t i = 0; i + 1 < size_; ++i, power = field.multiply(power, field.generator())) {
    exp_[i] = inner(power);
    log_[exp_[i]] = static_cast<std::uint8_t>(i);
  }
}

kernel::ByteFieldTables LaneField::tables() const {
  return {packed_times_.data(),
          wire_to_inner_.data(),
          inner_to_wire_.data(),
          log_.data(),
          exp_.data(),
          inverse_.data(),
          size_};
}

}  // namespace reedbed::detail
