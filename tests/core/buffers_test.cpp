// What Code accepts as buffers, and that misuse changes nothing.
#include <gtest/gtest.h>

#include <array>
#include <cstddef>

#include "support/refusal.hpp"
#include "support/transmission.hpp"
#include "support/wire.hpp"

namespace reedbed::test {
namespace {

TEST(Buffers, AnEmptyBatchSucceeds) {
  const Codec codec("ccsds:interleave=4");
  EXPECT_TRUE(codec.encode(Words(0, 223)).empty());
  EXPECT_TRUE(codec.extract(Words(0, 255)).empty());
  EXPECT_TRUE(codec.decode(Words(0, 255)).counts.empty());
}

TEST(Buffers, MayBeAnyContainerOfBytes) {
  const Code code("rs:n=10,k=6");
  std::array<std::byte, 10> word{};
  code.encode(std::string_view("reeds!"), word);
  word[2] = std::byte{0};
  EXPECT_EQ(code.decode(std::span(word)).symbols_corrected, 1U);
  std::string message(6, ' ');
  code.extract(word, message);
  EXPECT_EQ(message, "reeds!");
}

TEST(Buffers, ACopyOfACodeOutlivesTheOriginal) {
  std::optional<Code> original(std::in_place, "dvb");
  const Code copy = *original;
  original.reset();
  Bytes word(204);
  word[7] = 1;
  EXPECT_EQ(copy.decode(word).corrected, 1U);
}

TEST(Buffers, WrongSizesAreRefusedByNumber) {
  const Code code("rs:n=10,k=6,interleave=2");
  Bytes messages(24);
  Bytes words(40);
  words[0] = 1;
  const Bytes before = words;
  const std::span<std::uint8_t> three_words = std::span(words).first(30);
  Bytes flags(39);
  std::vector<std::int32_t> counts(5);

  EXPECT_TRUE(refused([&] { (void)code.decode(std::span(words).first(39)); }, {"39"}));
  EXPECT_TRUE(refused([&] { (void)code.decode(three_words); }, {"30"}));
  EXPECT_TRUE(refused([&] { (void)code.decode(words, {.erased = flags}); }, {"erased", "39"}));
  EXPECT_TRUE(refused([&] { (void)code.decode(words, {.changed = flags}); }, {"changed", "39"}));
  EXPECT_TRUE(
      refused([&] { (void)code.decode(words, {.corrected = counts}); }, {"corrected", "5"}));
  EXPECT_TRUE(refused([&] { code.encode(std::span(messages).first(23), words); }, {"23"}));
  EXPECT_TRUE(refused([&] { code.encode(std::span(messages).first(12), words); }, {}));
  EXPECT_TRUE(refused([&] { code.encode(messages, std::span(words).first(20)); }, {}));
  EXPECT_TRUE(refused([&] { code.extract(words, std::span(messages).first(12)); }, {}));
  EXPECT_EQ(words, before);
  EXPECT_EQ(messages, Bytes(24));
}

TEST(Buffers, ElementsWiderThanTheSymbolsAreRefused) {
  std::vector<std::uint16_t> words(10);
  EXPECT_TRUE(refused([&] { (void)Code("rs:n=10,k=6").decode(words); }, {"16-bit", "8 bits"}));
}

TEST(Buffers, OverlapIsRefused) {
  const Code code("rs:n=10,k=6");
  Bytes buffer(16);
  const std::span<std::uint8_t> word = std::span(buffer).first(10);
  EXPECT_TRUE(refused([&] { code.encode(word.first(6), word); }, {"overlap"}));
  EXPECT_TRUE(refused([&] { code.extract(word, std::span(buffer).subspan(9, 6)); }, {"overlap"}));
  EXPECT_NO_THROW(code.encode(std::span(buffer).last(6), word));
}

void expect_outsider_refused(const Code& code, const Transmission& transmission, Random& random) {
  const std::size_t width = code.symbol_bytes();
  const std::size_t largest = (std::size_t{1} << 8 * width) - 1;
  const std::size_t outsider =
      random.one_in(2) ? code.field_size() : random.between(code.field_size(), largest);
  const std::string value = std::to_string(outsider);
  const auto plant_anywhere_or_last = [&](Bytes& bytes) {
    const std::size_t symbols = bytes.size() / width;
    const std::size_t at = random.one_in(2) ? symbols - 1 : random.below(symbols);
    for (std::size_t i = 0; i < width; ++i)
      bytes[at * width + i] = static_cast<std::uint8_t>(outsider >> 8 * i);
    return at;
  };

  Bytes words = pack(code, transmission.received());
  const std::size_t at = plant_anywhere_or_last(words);
  const Bytes before = words;
  Bytes erased(words.size() / width);
  erased[at] = 1;
  Bytes messages(transmission.count() * code.dimension() * width);
  EXPECT_TRUE(refused([&] { (void)code.decode(words); }, {value}));
  EXPECT_TRUE(refused([&] { (void)code.decode(words, {.erased = erased}); }, {value}));
  EXPECT_TRUE(refused([&] { code.extract(words, messages); }, {value}));
  EXPECT_TRUE(messages == Bytes(messages.size()));
  plant_anywhere_or_last(messages);
  EXPECT_TRUE(refused([&] { code.encode(messages, words); }, {value}));
  EXPECT_TRUE(words == before);
}

TEST(Buffers, ASymbolOutsideTheFieldIsRefusedBeforeAnythingChanges) {
  Random random;
  for (const char* spec :
       {"grs:q=2,n=2,k=1", "rs:n=7,k=3,poly=0xb", "ccsds-header", "jt65:k=50,n=63",
        "grs:q=128,n=20,k=16", "kr4:n=20", "rs:q=0x80000000,n=5,k=3", "grs:q=251,n=5,k=3",
        "grs:q=9,n=5,k=3", "pdf417:n=5,k=3", "rs:q=65521,n=5,k=3", "rs:q=2147483647,n=5,k=3"}) {
    const Codec codec(spec);
    for (const std::size_t count : {1, 67, 3000}) {
      Transmission transmission(codec, count, random);
      for (std::size_t word = 0; word < count; ++word) transmission.damage(word, 1);
      for (const KernelInfo& kernel : kernels()) {
        if (!kernel.supported) continue;
        SCOPED_TRACE(kernel.name);
        const Code code(spec, std::string("kernel=").append(kernel.name));
        expect_outsider_refused(code, transmission, random);
      }
    }
  }
}

}  // namespace
}  // namespace reedbed::test
