#include "shards/hash.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <bit>

static_assert(XXH_VERSION_NUMBER >= 800, "XXH3 gave other values before xxHash 0.8");

namespace reedbed::cli::shards {

struct Hash::State {
  XXH3_state_t xxh;
};

Hash::Hash() : state_(std::make_unique<State>()) { XXH3_128bits_reset(&state_->xxh); }

Hash::~Hash() = default;

void Hash::add(Bytes bytes) { XXH3_128bits_update(&state_->xxh, bytes.data(), bytes.size()); }

Digest Hash::digest() const {
  XXH128_canonical_t canonical;
  XXH128_canonicalFromHash(&canonical, XXH3_128bits_digest(&state_->xxh));
  return std::bit_cast<Digest>(canonical);
}

Digest Hash::of(Bytes bytes) {
  Hash hash;
  hash.add(bytes);
  return hash.digest();
}

}  // namespace reedbed::cli::shards
