// How often each decoder takes pure noise for a word. The figures in docs/list-decoding.md.
#include <fmt/core.h>
#include <reedbed/code.hpp>

#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>
#include <vector>

namespace {

enum class Noise { kGaussian, kCoarse, kReliability };

// Uniform words, with soft input that is independent of them but for its signs.
class NoiseSource {
 public:
  NoiseSource(const reedbed::Code& code, Noise kind, std::size_t count)
      : kind_(kind),
        bits_(std::countr_zero(code.field_size())),
        words_(count * code.length()),
        reliability_(kind == Noise::kReliability ? words_.size() : 0),
        soft_(kind == Noise::kReliability ? 0 : words_.size() * bits_) {}

  // For codes whose symbols take one byte.
  void draw() {
    for (std::uint8_t& symbol : words_)
      symbol = static_cast<std::uint8_t>(random_() >> (64 - bits_));
    for (std::uint8_t& value : reliability_) value = static_cast<std::uint8_t>(random_());
    for (std::size_t i = 0; i < soft_.size(); ++i) {
      const bool one = (words_[i / bits_] >> (bits_ - 1 - i % bits_) & 1) != 0;
      soft_[i] = static_cast<float>(one ? magnitude() : -magnitude());
    }
  }

  [[nodiscard]] std::uint64_t accepted_by(const reedbed::Code& code) const {
    std::vector<std::uint8_t> words = words_;
    reedbed::DecodeArrays arrays;
    if (code.takes_soft()) arrays = {.reliability = reliability_, .soft = soft_};
    const reedbed::Summary summary = code.decode(words, arrays);
    return summary.words - summary.failed;
  }

 private:
  // Box and Muller's method, as the standard's distributions differ between libraries.
  double magnitude() {
    const auto uniform = [this] {
      return std::ldexp(static_cast<double>((random_() >> 11) + 1), -53);
    };
    const double radius = std::sqrt(-2 * std::log(uniform()));
    const double value = radius * std::cos(std::numbers::pi / 2 * uniform());
    // Steps to a standard deviation. This many put a 0 in about n - k symbols of a ccsds word.
    constexpr double kCoarseSteps = 24;
    return kind_ == Noise::kCoarse ? std::round(kCoarseSteps * value) : value;
  }

  std::mt19937_64 random_{1};
  Noise kind_;
  std::size_t bits_;
  std::vector<std::uint8_t> words_;
  std::vector<std::uint8_t> reliability_;
  std::vector<float> soft_;
};

void print_row(const char* spec, std::size_t words, Noise kind, const char* label) {
  constexpr std::size_t kBatch = 1000;
  const reedbed::Code codes[] = {reedbed::Code(spec), reedbed::Code(spec, "decoder=gmd"),
                                 reedbed::Code(spec, "decoder=koetter-vardy")};
  NoiseSource noise(codes[0], kind, kBatch);
  std::uint64_t accepted[std::size(codes)] = {};
  for (std::size_t done = 0; done < words; done += kBatch) {
    noise.draw();
    for (std::size_t i = 0; i < std::size(codes); ++i) accepted[i] += noise.accepted_by(codes[i]);
  }
  fmt::print("| `{}` | {} | {} | {} | {} | {} |\n", spec, label, words, accepted[0], accepted[1],
             accepted[2]);
}

}  // namespace

int main() {
  fmt::print(
      "| Code | Soft input | Words | `euclid` | `gmd` | `koetter-vardy` "
      "|\n|---|---|---|---|---|---|\n");
  const std::pair<const char*, std::size_t> codes[] = {
      {"ccsds", 20'000}, {"rs:n=30,k=18", 100'000}, {"rs:q=16,n=15,k=9", 100'000}};
  for (const auto& [spec, words] : codes) {
    print_row(spec, words, Noise::kGaussian, "Gaussian bits");
    print_row(spec, words, Noise::kCoarse, "rounded bits");
    print_row(spec, words, Noise::kReliability, "reliabilities");
  }
}
