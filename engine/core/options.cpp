#include "core/options.hpp"

#include <algorithm>
#include <limits>

#include "spec/spec.hpp"

namespace reedbed::detail {

Options Options::parse(std::string_view text) {
  const Spec spec = Spec::parse_keys(text, "options");
  spec.allow({"decoder", "radius", "threads", "kernel"});
  const auto threads = std::min<std::uint64_t>(spec.number("threads").value_or(0),
                                               std::numeric_limits<unsigned>::max());
  return {std::optional<std::string>(spec.text("decoder")), spec.number("radius"),
          static_cast<unsigned>(threads), choose_kernel(spec.text("kernel"))};
}

}  // namespace reedbed::detail
