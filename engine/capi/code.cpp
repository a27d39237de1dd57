#include <reedbed/reedbed.h>
#include <reedbed/reedbed.hpp>

#include "capi/guard.hpp"

using reedbed::detail::guard;
using reedbed::detail::optional_array;
using reedbed::detail::report;
using reedbed::detail::require;
using reedbed::detail::required_array;

struct reedbed_code : reedbed::Code {
  using Code::Code;

  template <class Void>
  auto symbols(Void* data, size_t count, size_t each, std::string_view name) const {
    using Byte = std::conditional_t<std::is_const_v<Void>, const uint8_t, uint8_t>;
    if (count % interleave() != 0) {
      reedbed::detail::fail("count={} words is not a multiple of interleave={}", count,
                            interleave());
    }
    return required_array(static_cast<Byte*>(data), count, each * symbol_bytes(), name);
  }
};

reedbed_status reedbed_open(const char* spec, const char* options, reedbed_code** code) {
  return guard([&] {
    require(code, "code") = nullptr;
    require(spec, "spec");
    *code = new reedbed_code(spec, options ? options : "");
    return REEDBED_OK;
  });
}

void reedbed_close(reedbed_code* code) { delete code; }

reedbed_status reedbed_encode(const reedbed_code* code, const void* messages, void* words,
                              size_t count) {
  return guard([&] {
    const reedbed_code& c = require(code, "code");
    c.encode(c.symbols(messages, count, c.dimension(), "messages"),
             c.symbols(words, count, c.length(), "words"));
    return REEDBED_OK;
  });
}

reedbed_status reedbed_extract(const reedbed_code* code, const void* words, void* messages,
                               size_t count) {
  return guard([&] {
    const reedbed_code& c = require(code, "code");
    c.extract(c.symbols(words, count, c.length(), "words"),
              c.symbols(messages, count, c.dimension(), "messages"));
    return REEDBED_OK;
  });
}

reedbed_status reedbed_decode(const reedbed_code* code, void* words, size_t count,
                              const uint8_t* erased, int32_t* corrected) {
  return reedbed_decode_positions(code, words, count, erased, corrected, nullptr);
}

reedbed_status reedbed_decode_positions(const reedbed_code* code, void* words, size_t count,
                                        const uint8_t* erased, int32_t* corrected,
                                        uint8_t* changed) {
  return guard([&] {
    const reedbed_code& c = require(code, "code");
    const reedbed::Summary summary =
        c.decode(c.symbols(words, count, c.length(), "words"),
                 {.erased = optional_array(erased, count, c.length()),
                  .corrected = optional_array(corrected, count, 1),
                  .changed = optional_array(changed, count, c.length())});
    if (summary.failed == 0) return REEDBED_OK;
    return report(REEDBED_UNCORRECTABLE, "a word has more damage than the decoder corrects");
  });
}

size_t reedbed_length(const reedbed_code* code) { return code ? code->length() : 0; }
size_t reedbed_dimension(const reedbed_code* code) { return code ? code->dimension() : 0; }
size_t reedbed_distance(const reedbed_code* code) { return code ? code->distance() : 0; }
size_t reedbed_radius(const reedbed_code* code) { return code ? code->radius() : 0; }
size_t reedbed_interleave(const reedbed_code* code) { return code ? code->interleave() : 0; }
size_t reedbed_symbol_bytes(const reedbed_code* code) { return code ? code->symbol_bytes() : 0; }
uint64_t reedbed_field_size(const reedbed_code* code) { return code ? code->field_size() : 0; }

// Both views are of whole string literals.
const char* reedbed_kernel(const reedbed_code* code) { return code ? code->kernel().data() : ""; }
const char* reedbed_version() { return reedbed::version().data(); }
