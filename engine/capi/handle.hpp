#pragma once

#include <reedbed/reedbed.h>
#include <reedbed/reedbed.hpp>

#include "capi/guard.hpp"

struct reedbed_code : reedbed::Code {
  using Code::Code;

  // The caller's buffer of `count` words or messages, of `each` symbols.
  template <class Void>
  auto symbols(Void* data, size_t count, size_t each, std::string_view name) const {
    using Byte = std::conditional_t<std::is_const_v<Void>, const uint8_t, uint8_t>;
    if (count % interleave() != 0) {
      reedbed::detail::fail("count={} words is not a multiple of interleave={}", count,
                            interleave());
    }
    return reedbed::detail::required_array(static_cast<Byte*>(data), count, each * symbol_bytes(),
                                           name);
  }
};
