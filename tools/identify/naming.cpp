#include "identify/naming.hpp"

#include <fmt/core.h>
#include <reedbed/catalog.hpp>

#include <array>
#include <optional>

namespace reedbed::cli {
namespace {

// The preset that needs the fewest keys to become this code.
std::optional<std::string> as_preset(const std::string& spec, const Hypothesis& hypothesis) {
  const std::string wanted = Code(spec).spec();
  const std::array keys{fmt::format("n={}", hypothesis.cut.n),
                        fmt::format("interleave={}", hypothesis.cut.interleave),
                        std::string("basis=conventional")};
  const std::string field = fmt::format("poly={:#x}", hypothesis.alphabet.poly);
  for (const unsigned chosen : {0b000, 0b010, 0b001, 0b100, 0b110, 0b101, 0b011, 0b111}) {
    for (const Preset& preset : presets()) {
      if (!preset.spec.starts_with("rs:n=") || preset.spec.find(field) == preset.spec.npos)
        continue;
      const Code base(preset.name);
      if (base.length() - base.dimension() != hypothesis.roots.count) continue;
      std::string name(preset.name);
      for (std::size_t i = 0; i < keys.size(); ++i) {
        if ((chosen >> i & 1) != 0) name += (name == preset.name ? ":" : ",") + keys[i];
      }
      if (Code(name).spec() == wanted) return name;
    }
  }
  return std::nullopt;
}

unsigned reciprocal(unsigned poly) {
  unsigned result = 0;
  for (unsigned bit = 0; bit <= 8; ++bit) result |= (poly >> bit & 1) << (8 - bit);
  return result;
}

}  // namespace

// Reversing the symbols of a word inverts its roots. Reversing the bits of each symbol turns alpha
// into the inverse of the reciprocal polynomial's root.
Names name_code(const Hypothesis& hypothesis) {
  const auto inverted = [](Hypothesis h) {
    h.roots.fcr = h.roots.reversed().fcr;
    return h;
  };
  // A first root of 0 or 1 is too usual to be an accident of reading the word backwards.
  const bool low_first = hypothesis.roots.fcr > 1 && inverted(hypothesis).roots.fcr <= 1;
  const auto spec = [](const Hypothesis& h, bool low) {
    return h.spec() + (low ? ",order=low-first" : "");
  };
  const Hypothesis chosen = low_first ? inverted(hypothesis) : hypothesis;
  Hypothesis other_prim = chosen;
  other_prim.roots = chosen.roots.reversed();
  Hypothesis mirrored = inverted(chosen);
  mirrored.alphabet.poly = reciprocal(chosen.alphabet.poly);

  const std::string plain = spec(chosen, low_first);
  return {as_preset(plain, chosen).value_or(plain), plain, spec(other_prim, low_first),
          spec(inverted(chosen), !low_first),
          chosen.alphabet.dual ? "" : spec(mirrored, low_first)};
}

}  // namespace reedbed::cli
