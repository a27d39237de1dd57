// The functions of fec.h. Compiled once for each library, with REEDBED_FEC_DIALECT as its Dialect.
#include <fec.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <exception>
#include <memory>

#include "handle.hpp"

namespace reedbed::fec {
namespace {

constexpr Dialect kDialect = Dialect::REEDBED_FEC_DIALECT;
constexpr int kCcsdsRoots = 32;
constexpr int kCcsdsPads = 223;

// libfec's interface has no room for a reason, and an encoder cannot even say that it failed.
void complain(const char* reason) noexcept {
  static std::atomic<bool> done = false;
  if (!done.exchange(true)) std::fprintf(stderr, "libreedbed-fec: %s\n", reason);
}

void* init(const Parameters& parameters, int widest_symbol) noexcept try {
  if (!parameters.in_range(widest_symbol)) return nullptr;
  return new Handle(parameters, Basis::kConventional, kDialect);
} catch (const std::exception&) {
  return nullptr;
}

template <class Symbol>
void encode(const void* rs, const Symbol* data, Symbol* parity) noexcept {
  const auto* handle = static_cast<const Handle*>(rs);
  if (!handle || !data || !parity) return complain("an encoder was given NULL, and wrote nothing");
  try {
    handle->encode(data, parity);
  } catch (const std::exception& error) {
    complain(error.what());
    std::fill_n(parity, handle->roots(), 0);
  }
}

template <class Symbol>
int decode(const void* rs, Symbol* data, int* positions, int erasures) noexcept try {
  if (!rs || !data) return kFailed;
  return static_cast<const Handle*>(rs)->decode(data, positions, erasures);
} catch (const std::exception& error) {
  complain(error.what());
  return kFailed;
}

// Threads that race each open the code, and all keep the first to be published.
[[gnu::cold]] const Handle* open_ccsds(std::atomic<const Handle*>& slot, Basis basis,
                                       int pad) noexcept try {
  auto mine =
      std::make_unique<Handle>(Parameters{8, 0x187, 112, 11, kCcsdsRoots, pad}, basis, kDialect);
  const Handle* first = nullptr;
  return slot.compare_exchange_strong(first, mine.get()) ? mine.release() : first;
} catch (const std::exception& error) {
  complain(error.what());
  return nullptr;
}

// The handles are never freed, so they serve exit handlers and threads that outlive main.
const Handle* ccsds(Basis basis, int pad) noexcept {
  static constinit std::atomic<const Handle*> slots[2][kCcsdsPads]{};
  if (pad < 0 || pad >= kCcsdsPads) return nullptr;
  auto& slot = slots[basis == Basis::kDual][pad];
  const Handle* handle = slot.load(std::memory_order_acquire);
  return handle ? handle : open_ccsds(slot, basis, pad);
}

void encode_ccsds(Basis basis, const unsigned char* data, unsigned char* parity, int pad) noexcept {
  const Handle* handle = ccsds(basis, pad);
  if (handle || !parity) return encode(handle, data, parity);
  // A message of no symbols, at pad 223, does have this parity.
  std::fill_n(parity, kCcsdsRoots, 0);
  if (pad >= 0 && pad <= kCcsdsPads) return;
  char reason[80];
  std::snprintf(reason, sizeof reason, "pad=%d must be from 0 to 222; the parity is zeros", pad);
  complain(reason);
}

}  // namespace
}  // namespace reedbed::fec

using namespace reedbed::fec;

void* init_rs_char(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad) {
  return init({symsize, gfpoly, fcr, prim, nroots, pad}, 8);
}
void encode_rs_char(void* rs, unsigned char* data, unsigned char* parity) {
  encode(rs, data, parity);
}
int decode_rs_char(void* rs, unsigned char* data, int* eras_pos, int no_eras) {
  return decode(rs, data, eras_pos, no_eras);
}
void free_rs_char(void* rs) { delete static_cast<Handle*>(rs); }

void* init_rs_int(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad) {
  return init({symsize, gfpoly, fcr, prim, nroots, pad}, 31);
}
void encode_rs_int(void* rs, unsigned* data, unsigned* parity) { encode(rs, data, parity); }
int decode_rs_int(void* rs, unsigned* data, int* eras_pos, int no_eras) {
  return decode(rs, data, eras_pos, no_eras);
}
void free_rs_int(void* rs) { delete static_cast<Handle*>(rs); }

void encode_rs_8(unsigned char* data, unsigned char* parity, int pad) {
  encode_ccsds(Basis::kConventional, data, parity, pad);
}
int decode_rs_8(unsigned char* data, int* eras_pos, int no_eras, int pad) {
  return decode(ccsds(Basis::kConventional, pad), data, eras_pos, no_eras);
}

void encode_rs_ccsds(unsigned char* data, unsigned char* parity, int pad) {
  encode_ccsds(Basis::kDual, data, parity, pad);
}
int decode_rs_ccsds(unsigned char* data, int* eras_pos, int no_eras, int pad) {
  return decode(ccsds(Basis::kDual, pad), data, eras_pos, no_eras);
}
