#include <fmt/core.h>

#include "families/families.hpp"

namespace reedbed::bench {
namespace {

Workload at_radius(const char* spec, std::size_t errors, std::size_t words) {
  return {.subject = {spec},
          .damage = Damage{errors},
          .words = words,
          .options = fmt::format("decoder=guruswami-sudan,radius={}", errors)};
}

}  // namespace

void add_list_decoders(Suite& suite) {
  constexpr const char* kBinary = "grs:q=256,n=255,k=64";
  constexpr const char* kPrime = "grs:q=251,n=250,k=70";
  const Workload welch_berlekamp{
      .subject = headline(), .damage = Damage{16}, .options = "decoder=welch-berlekamp"};
  compare_in_units(
      suite, "Welch-Berlekamp and Guruswami-Sudan",
      {
          {"welch-berlekamp-errors16", welch_berlekamp, {{"avx512-gfni", 0.2}}},
          {"list-errors106", at_radius(kBinary, 106, 64), {{"avx512-gfni", 2}, {"avx2", 5}}},
          {"list-errors115", at_radius(kBinary, 115, 64), {{"avx512-gfni", 8}, {"avx2", 25}}},
          {"list-errors119", at_radius(kBinary, 119, 16), {{"avx512-gfni", 25}, {"avx2", 80}}},
          {"list-q251-errors97", at_radius(kPrime, 97, 64), {{"avx512-gfni", 10}}},
      });
  compare_threads(suite, "Guruswami-Sudan on two threads",
                  {
                      {"threads-list-errors106", at_radius(kBinary, 106, 1024)},
                      {"threads-list-errors115", at_radius(kBinary, 115, 512)},
                      {"threads-list-errors119", at_radius(kBinary, 119, 256)},
                  });
}

}  // namespace reedbed::bench
