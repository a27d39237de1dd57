// Compiles every algorithm for one lanes type.
#pragma once

#include <type_traits>

#include "generic/arithmetic.hpp"
#include "generic/decode.hpp"
#include "generic/product.hpp"

namespace reedbed::kernel {

template <class L>
class KernelOf {
  using Fast = typename L::Arithmetic;
  using Tables = TableArithmetic<L>;

  static void pack_map(const std::uint8_t* images, PackedMap* map) {
    const typename L::Map packed = L::pack(images);
    __builtin_memcpy(map, &packed, sizeof packed);
  }

  static std::uint8_t inner_product(std::uint8_t a, std::uint8_t b) {
    return largest_lane<L>(Fast::times(Fast::factor(L::splat(a)), L::splat(b)));
  }

  template <class A>
  static Tally decode_with(const CheckPlan& plan, const DecodeJob& job, void* scratch) {
    using Decoder = BatchDecoder<L, A>;
    return Decoder(plan, job, *static_cast<typename Decoder::Scratch*>(scratch)).run();
  }

  static Tally decode(const CheckPlan& plan, const DecodeJob& job, void* scratch) {
    return plan.field.size == 256 ? decode_with<Fast>(plan, job, scratch)
                                  : decode_with<Tables>(plan, job, scratch);
  }

  static std::uint8_t largest_byte(const std::uint8_t* bytes, std::size_t count) {
    Bytes<L> largest = L::splat(0);
    std::size_t at = 0;
    for (; at + L::width <= count; at += L::width) largest = L::max(largest, L::load(bytes + at));
    for (; at < count; ++at) largest = L::max(largest, L::splat(bytes[at]));
    return largest_lane<L>(largest);
  }

 public:
  static constexpr Kernel make() {
    constexpr std::size_t kScratch = sizeof(typename BatchDecoder<L, Fast>::Scratch);
    static_assert(sizeof(typename BatchDecoder<L, Tables>::Scratch) <= kScratch);
    static_assert(sizeof(ProductScratch<L>) <= kScratch);
    Kernel kernel{};
    kernel.lanes = L::width;
    kernel.scratch_bytes = kScratch;
    kernel.map_bytes = sizeof(typename L::Map);
    kernel.pack_map = pack_map;
    if constexpr (!std::is_same_v<Fast, Tables>) kernel.inner_product = inner_product;
    kernel.decode = decode;
    kernel.product = batch_product<L>;
    kernel.largest_byte = largest_byte;
    return kernel;
  }
};

}  // namespace reedbed::kernel
