#include <bit>

#include "capi/handle.hpp"

using reedbed::detail::guard;
using reedbed::detail::optional_array;
using reedbed::detail::report;
using reedbed::detail::require;

namespace {

reedbed_status status_of(const reedbed::Summary& summary) {
  if (summary.failed == 0) return REEDBED_OK;
  return report(REEDBED_UNCORRECTABLE, "a word has more damage than the decoder corrects");
}

}  // namespace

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
    return status_of(c.decode(c.symbols(words, count, c.length(), "words"),
                              {.erased = optional_array(erased, count, c.length()),
                               .corrected = optional_array(corrected, count, 1),
                               .changed = optional_array(changed, count, c.length())}));
  });
}

reedbed_status reedbed_decode_soft(const reedbed_code* code, void* words, size_t count,
                                   const uint8_t* reliability, const float* soft,
                                   int32_t* corrected) {
  return guard([&] {
    const reedbed_code& c = require(code, "code");
    const size_t bits = std::bit_width(c.field_size() - 1);
    return status_of(c.decode(c.symbols(words, count, c.length(), "words"),
                              {.corrected = optional_array(corrected, count, 1),
                               .reliability = optional_array(reliability, count, c.length()),
                               .soft = optional_array(soft, count, c.length() * bits)}));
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
