#pragma once

#include "generic/lanes.hpp"

namespace reedbed::kernel {

template <class L>
class ShardKernels {
 public:
  static constexpr ShardOps make() { return {mix, correct_single_errors, add_errors}; }

 private:
  enum class Mode { kStore, kStream, kAdd, kCheck };

  static unsigned mix(const MixJob& job) {
    if (!job.outputs[0].out) return mix_as<Mode::kCheck>(job);
    if (job.outputs[0].base) return mix_as<Mode::kAdd>(job);
    if constexpr (requires { L::finish_streaming(); }) {
      std::uintptr_t addresses = 0;
      for (std::size_t i = 0; i < job.output_count; ++i)
        addresses |= reinterpret_cast<std::uintptr_t>(job.outputs[i].out);
      if (job.streaming && addresses % kMaxLanes == 0) {
        mix_as<Mode::kStream>(job);
        L::finish_streaming();
        return 0;
      }
    }
    return mix_as<Mode::kStore>(job);
  }

  template <Mode How>
  static unsigned mix_as(const MixJob& job) {
    constexpr decltype(&mix) kByCount[] = {mix_into<1, How>, mix_into<2, How>, mix_into<3, How>,
                                           mix_into<4, How>};
    return kByCount[job.output_count - 1](job);
  }

  // The hardware loses track of so many streams.
  REEDBED_INLINE static void prefetch(const std::uint8_t* now) {
    constexpr std::size_t kAhead = 512;
    const auto ahead = reinterpret_cast<std::uintptr_t>(now) + kAhead;
    REEDBED_UNROLL for (std::size_t line = 0; line < L::width / 32; ++line) {
      // NOLINTNEXTLINE(performance-no-int-to-ptr): it may lie past the end of the shard
      __builtin_prefetch(reinterpret_cast<const void*>(ahead + 64 * line));
    }
  }

  // Two vectors of each input at a time share the loading of every map.
  template <std::size_t Count, Mode How>
  static unsigned mix_into(const MixJob& given) {
    constexpr bool kBased = How == Mode::kAdd || How == Mode::kCheck;
    const MixJob job = given;
    const auto* times = maps<L>(job.times);
    MixedShard outputs[Count];
    typename L::Map expanded[256][Count];
    for (std::size_t i = 0; i < Count; ++i) {
      outputs[i] = job.outputs[i];
      for (std::size_t j = 0; j < job.input_count; ++j)
        expanded[j][i] = times[outputs[i].scales[j]];
    }
    Bytes<L> seen[Count];
    REEDBED_UNROLL for (auto& bits : seen) bits = L::splat(0);

    for (std::size_t at = 0; at < job.bytes; at += 2 * L::width) {
      Bytes<L> sums[Count][2];
      REEDBED_UNROLL for (std::size_t i = 0; i < 2 * Count; ++i) {
        sums[i / 2][i % 2] =
            kBased ? L::load(outputs[i / 2].base + at + i % 2 * L::width) : L::splat(0);
        if (kBased && i % 2 == 0) prefetch(outputs[i / 2].base + at);
      }
      for (std::size_t j = 0; j < job.input_count; ++j) {
        const std::uint8_t* from = job.inputs[j] + job.offset + at;
        const Bytes<L> first = L::load(from);
        const Bytes<L> second = L::load(from + L::width);
        prefetch(from);
        REEDBED_UNROLL for (std::size_t i = 0; i < Count; ++i) {
          sums[i][0] = sums[i][0] ^ L::apply(expanded[j][i], first);
          sums[i][1] = sums[i][1] ^ L::apply(expanded[j][i], second);
        }
      }
      REEDBED_UNROLL for (std::size_t i = 0; i < 2 * Count; ++i) {
        const std::size_t place = at + i % 2 * L::width;
        if constexpr (How == Mode::kStream) {
          L::stream(outputs[i / 2].out + place, sums[i / 2][i % 2]);
        } else if constexpr (How != Mode::kCheck) {
          L::store(outputs[i / 2].out + place, sums[i / 2][i % 2]);
        }
        if constexpr (kBased) seen[i / 2] = seen[i / 2] | sums[i / 2][i % 2];
      }
    }
    unsigned nonzero = 0;
    for (std::size_t i = 0; i < Count; ++i) nonzero |= unsigned{any<L>(~is_zero<L>(seen[i]))} << i;
    return nonzero;
  }

  static bool correct_single_errors(const SingleErrorJob& given) {
    const SingleErrorJob job = given;
    const auto* times = maps<L>(job.times);
    bool any_left = false;
    std::size_t next = 0;  // the shard that was wrong last is tried first
    for (std::size_t at = 0; at < job.bytes; at += L::width) {
      const auto check = [&](std::size_t i) REEDBED_INLINE_LAMBDA {
        return L::load(job.checks + i * job.stride + at);
      };
      Bytes<L> left = L::splat(0);
      for (std::size_t i = 0; i < job.check_count; ++i) left = left | check(i);
      bool unsolved = any<L>(~is_zero<L>(left));
      for (std::size_t tried = 0, s = next; unsolved && tried < job.shard_count;
           ++tried, s = s + 1 == job.shard_count ? 0 : s + 1) {
        const ShardSignature signature = job.signatures[s];
        const Bytes<L> lead = check(signature.lead);
        const auto residue = [&](std::size_t i) REEDBED_INLINE_LAMBDA {
          return check(i) ^ L::apply(times[signature.ratios[i]], lead);
        };
        const Mask<L> likely = ~is_zero<L>(lead) & is_zero<L>(residue(signature.second));
        if (!any<L>(likely)) continue;
        Bytes<L> unexplained = L::splat(0);
        for (std::size_t i = 0; i < job.check_count; ++i) unexplained = unexplained | residue(i);
        const Mask<L> here = likely & is_zero<L>(unexplained);
        std::uint8_t* symbols = signature.shard + job.offset + at;
        L::store(symbols, L::load(symbols) ^ L::keep(here, L::apply(times[signature.scale], lead)));
        job.changed[s] += __builtin_popcountll(L::bits(here));
        left = L::keep(~here, left);
        next = s;
        unsolved = any<L>(~is_zero<L>(left));
      }
      L::store(job.left + at, left);
      any_left = any_left || unsolved;
    }
    return any_left;
  }

  static std::size_t add_errors(std::uint8_t* shard, const std::uint8_t* errors,
                                std::size_t bytes) {
    std::size_t count = 0;
    for (std::size_t at = 0; at < bytes; at += L::width) {
      const Bytes<L> v = L::load(errors + at);
      L::store(shard + at, L::load(shard + at) ^ v);
      count += __builtin_popcountll(L::bits(~is_zero<L>(v)));
    }
    return count;
  }
};

}  // namespace reedbed::kernel
