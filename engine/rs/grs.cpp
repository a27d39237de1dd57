#include "rs/grs.hpp"

namespace reedbed::detail {
namespace {

void translate(const std::array<std::uint8_t, 256>& table, Row row) {
  for (std::uint8_t& byte : std::span(row.data(), row.size())) byte = table[byte];
}

}  // namespace

WireBasis::WireBasis(const ByteMap& map) {
  for (unsigned element = 0; element < 256; ++element) {
    symbols[element] = map(element);
    elements[symbols[element]] = static_cast<std::uint8_t>(element);
  }
}

void Grs::to_wire(Row elements) const {
  if (basis) translate(basis->symbols, elements);
}

void Grs::from_wire(Row symbols) const {
  if (basis) translate(basis->elements, symbols);
}

}  // namespace reedbed::detail
