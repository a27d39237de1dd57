#include <reedbed/shards.hpp>

#include "capi/guard.hpp"

using reedbed::detail::guard;
using reedbed::detail::optional_array;
using reedbed::detail::report;
using reedbed::detail::require;
using reedbed::detail::required_array;

struct reedbed_shards : reedbed::Shards {
  using Shards::Shards;

  template <class Pointer>
  std::span<Pointer> pointers(Pointer* shards) const {
    return required_array(shards, data() + parity(), 1, "shards");
  }
  template <class T>
  std::span<T> for_each_shard(T* array) const {
    return optional_array(array, data() + parity(), 1);
  }
};

reedbed_status reedbed_shards_open(const char* spec, const char* options, reedbed_shards** set) {
  return guard([&] {
    require(set, "set") = nullptr;
    require(spec, "spec");
    *set = new reedbed_shards(spec, options ? options : "");
    return REEDBED_OK;
  });
}

void reedbed_shards_close(reedbed_shards* set) { delete set; }

reedbed_status reedbed_shards_encode(const reedbed_shards* set, uint8_t* const* shards,
                                     size_t bytes) {
  return guard([&] {
    const reedbed_shards& s = require(set, "set");
    s.encode(s.pointers(shards), bytes);
    return REEDBED_OK;
  });
}

reedbed_status reedbed_shards_update(const reedbed_shards* set, uint8_t* const* shards,
                                     size_t bytes, size_t index, const uint8_t* before) {
  return guard([&] {
    const reedbed_shards& s = require(set, "set");
    s.update(s.pointers(shards), bytes, index, before);
    return REEDBED_OK;
  });
}

reedbed_status reedbed_shards_verify(const reedbed_shards* set, uint8_t* const* shards,
                                     size_t bytes, int* consistent) {
  return guard([&] {
    require(consistent, "consistent") = 0;
    const reedbed_shards& s = require(set, "set");
    *consistent = s.verify(s.pointers(shards), bytes);
    return REEDBED_OK;
  });
}

reedbed_status reedbed_shards_rebuild(const reedbed_shards* set, uint8_t* const* shards,
                                      size_t bytes, const uint8_t* missing) {
  return guard([&] {
    const reedbed_shards& s = require(set, "set");
    if (s.rebuild(s.pointers(shards), bytes, s.for_each_shard(missing))) return REEDBED_OK;
    return report(REEDBED_UNCORRECTABLE,
                  "the shards that remain are not enough to rebuild the missing ones");
  });
}

reedbed_status reedbed_shards_repair(const reedbed_shards* set, uint8_t* const* shards,
                                     size_t bytes, const uint8_t* missing, uint64_t* corrected) {
  return reedbed_shards_repair_report(set, shards, bytes, missing, corrected, nullptr);
}

reedbed_status reedbed_shards_repair_report(const reedbed_shards* set, uint8_t* const* shards,
                                            size_t bytes, const uint8_t* missing,
                                            uint64_t* corrected, reedbed_repair* outcome) {
  return guard([&] {
    const reedbed_shards& s = require(set, "set");
    const reedbed::ShardRepair result =
        s.repair(s.pointers(shards), bytes, s.for_each_shard(missing), s.for_each_shard(corrected));
    if (outcome) *outcome = {result.failed_columns, result.first_failed, result.verified};
    if (result.failed_columns != 0)
      return report(REEDBED_UNCORRECTABLE, "a column has more damage than the parity corrects");
    return REEDBED_OK;
  });
}

size_t reedbed_shards_data(const reedbed_shards* set) { return set ? set->data() : 0; }
size_t reedbed_shards_parity(const reedbed_shards* set) { return set ? set->parity() : 0; }
