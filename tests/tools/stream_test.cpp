// What encode, decode and channel make of a stream.
#include <fmt/core.h>
#include <reedbed/reedbed.hpp>

#include <vector>

#include "command.hpp"
#include "io/chunker.hpp"
#include "json.hpp"

namespace reedbed::test {
namespace {

using namespace std::string_literals;

// An rs: code, worked one word at a time. The command shortens by filling a block of the full code;
// this opens the shorter code for each word instead, and does its own interleaving.
struct Layout {
  std::size_t n;
  std::size_t k;
  std::size_t interleave;
  std::string keys;

  [[nodiscard]] std::string spec() const {
    return fmt::format("rs:n={},k={},interleave={}{}", n, k, interleave, keys);
  }
  [[nodiscard]] std::size_t parity() const { return n - k; }
  [[nodiscard]] bool parity_first() const { return keys.find("low-first") != std::string::npos; }
  [[nodiscard]] Code word_code(std::size_t length) const {
    return Code(fmt::format("rs:n={},k={}{}", length, length - parity(), keys));
  }
};

// The symbols of one word of a block, or of its messages: every interleave-th from `first`.
std::string gather(std::string_view block, std::size_t first, std::size_t interleave) {
  std::string word;
  for (std::size_t i = first; i < block.size(); i += interleave) word += block[i];
  return word;
}

void scatter(std::string_view word, std::string& block, std::size_t first, std::size_t interleave) {
  for (std::size_t i = 0; i < word.size(); ++i) block.at(first + i * interleave) = word[i];
}

std::string encode_block(const Layout& layout, std::string_view messages) {
  std::string block(messages.size() + layout.parity() * layout.interleave, 0);
  for (std::size_t first = 0; first < layout.interleave; ++first) {
    const std::string message = gather(messages, first, layout.interleave);
    if (message.empty()) continue;
    std::string word(message.size() + layout.parity(), 0);
    layout.word_code(word.size()).encode(message, word);
    scatter(word, block, first, layout.interleave);
  }
  return block;
}

// Whole blocks go through the library at once, since they may be many.
std::string encode_stream(const Layout& layout, std::string_view messages) {
  const std::size_t whole = messages.size() - messages.size() % (layout.k * layout.interleave);
  std::string words(whole / layout.k * layout.n, 0);
  Code(layout.spec()).encode(messages.substr(0, whole), words);
  return whole == messages.size() ? words : words + encode_block(layout, messages.substr(whole));
}

struct Damage {
  std::string received;
  std::string erased;
  Summary summary;
};

// Fills each word's capacity with errors and erasures; half of the erased symbols are intact.
Damage damage(const Layout& layout, const std::string& sent, Random& random) {
  Damage result{sent, std::string(sent.size(), 0), {}};
  const std::size_t block_size = layout.n * layout.interleave;
  for (std::size_t block = 0; block < sent.size(); block += block_size) {
    const std::size_t end = std::min(block + block_size, sent.size());
    for (std::size_t first = block; first < block + layout.interleave; ++first) {
      const std::size_t length = (end - first + layout.interleave - 1) / layout.interleave;
      const std::size_t errors = random.between(0, layout.parity() / 2);
      const Word places = random.distinct(layout.parity() - errors, length);
      std::size_t changed = 0;
      for (std::size_t i = 0; i < places.size(); ++i) {
        const std::size_t place = first + places[i] * layout.interleave;
        if (i >= errors) result.erased[place] = static_cast<char>(random.between(1, 255));
        if (i >= errors && random.one_in(2)) continue;
        result.received[place] = static_cast<char>(sent[place] ^ random.between(1, 255));
        ++changed;
      }
      result.summary += {1, changed == 0 ? 1U : 0U, changed == 0 ? 0U : 1U, 0, changed};
    }
  }
  return result;
}

class Stream : public Command {
 protected:
  void expect_report(const Summary& summary) const {
    const auto report = json_values(read("report"));
    EXPECT_EQ(report.at("/words"), std::to_string(summary.words));
    EXPECT_EQ(report.at("/clean"), std::to_string(summary.clean));
    EXPECT_EQ(report.at("/corrected"), std::to_string(summary.corrected));
    EXPECT_EQ(report.at("/failed"), std::to_string(summary.failed));
    EXPECT_EQ(report.at("/symbols_corrected"), std::to_string(summary.symbols_corrected));
  }

  void expect_repair(const Layout& layout, std::size_t size, Random& random) {
    SCOPED_TRACE(fmt::format("{} bytes of {}", size, layout.spec()));
    const std::string messages = random_bytes(random, size);
    const std::string sent = encode_stream(layout, messages);
    write("messages", messages);
    expect_output("reedbed encode " + layout.spec() + " messages", 0, sent);

    const Damage damaged = damage(layout, sent, random);
    write("received", damaged.received);
    write("erased", damaged.erased);
    // Either input may be the pipe, which delivers in pieces of its own.
    const bool codewords = random.one_in(2);
    expect_output(
        fmt::format(
            fmt::runtime(random.one_in(2) ? "cat received | reedbed decode {} --erasures erased"
                                          : "cat erased | reedbed decode {} received --erasures -"),
            layout.spec()) +
            (codewords ? " --report report --codewords" : " --report report"),
        0, codewords ? sent : messages);
    expect_report(damaged.summary);
  }
};

TEST_F(Stream, EncodesTheKnownCodeword) {
  write("message", "\1\2\3\4\5\6");
  const std::string codeword = "\1\2\3\4\5\6\xC8\x4D\xA8\x2A";
  expect_output("reedbed encode rs:n=10,k=6 message", 0, codeword);
  expect_output("reedbed encode rs:n=255,k=251 message", 0, codeword);
}

TEST_F(Stream, RepairsErasuresInShortenedInterleavedBlocks) {
  Random random;
  for (const Layout& layout :
       {Layout{10, 4, 1, ""}, Layout{10, 4, 3, ",basis=dual,poly=0x187"},
        Layout{9, 4, 1, ",order=low-first,fcr=1"}, Layout{10, 4, 3, ",order=low-first"}}) {
    const std::size_t block = layout.k * layout.interleave;
    for (std::size_t size = 1; size <= block + 2; ++size) {
      if (size == 1 || random.within_load()) expect_repair(layout, size, random);
    }
  }
}

TEST_F(Stream, RepairsErasuresAcrossChunkEdges) {
  Random random;
  for (const Layout& layout : {Layout{255, 251, 1, ""}, Layout{250, 246, 3, ",order=low-first"}}) {
    const std::size_t block = layout.k * layout.interleave;
    const std::size_t chunk = cli::blocks_per_chunk(layout.n * layout.interleave) * block;
    for (const std::size_t size : {chunk + 1, chunk, chunk - 1, 2 * chunk + block + 5}) {
      if (size == chunk + 1 || random.within_load()) expect_repair(layout, size, random);
    }
  }
}

TEST_F(Stream, ShortensAPuncturedCode) {
  Random random;
  write("message", random_bytes(random, 25));
  for (const char* order : {"high-first", "low-first"}) {
    const std::string spec = fmt::format("rs:n=30,k=20,puncture=2,order={}", order);
    const std::size_t parity = Code(spec).length() - 20;
    expect_output(fmt::format("reedbed encode {0} message | tee words | "
                              "reedbed channel exact:errors={1},n={2} | reedbed decode {0}",
                              spec, parity / 2, 20 + parity),
                  0, read("message"));
    EXPECT_EQ(read("words").size(), 25 + 2 * parity);
  }
}

// The full code corrects this word by changing symbols that the shortened one does not have.
TEST_F(Stream, ACorrectionInTheFillIsAFailure) {
  const std::string word = "\0\0\0\0\0\0\x77\x39\xCB\x84"s;
  std::string padded = std::string(245, 0) + word;
  ASSERT_EQ(Code("rs:n=255,k=251").decode(padded).corrected, 1);
  write("word", word);
  expect_output("reedbed decode rs:n=255,k=251 word --codewords --report report", 1, word);
  expect_report({1, 0, 0, 1, 0});
  expect_output("reedbed decode rs:n=255,k=251 word --drop-failed", 1, "");
}

// With two parity symbols the full code accepts nearly all noise, and the shortened one half.
TEST_F(Stream, NoiseInAShortenedBlockDecodesAsInTheShorterCode) {
  Random random;
  for (const Layout& layout :
       {Layout{255, 253, 50, ""}, Layout{255, 253, 50, ",order=low-first"}}) {
    const std::string received = random_bytes(random, 128 * layout.interleave + 7);
    std::string expected = received;
    Summary summary;
    for (std::size_t first = 0; first < layout.interleave; ++first) {
      std::string word = gather(received, first, layout.interleave);
      summary += layout.word_code(word.size()).decode(word);
      scatter(word, expected, first, layout.interleave);
    }
    ASSERT_GT(summary.failed * summary.corrected, 0);
    write("received", received);
    const std::string decode = "reedbed decode " + layout.spec() + " received --report report";
    expect_output(decode + " --codewords", 1, expected);
    expect_report(summary);
    expect_output(decode, 1,
                  expected.substr(layout.parity_first() ? 100 : 0, expected.size() - 100));
  }
}

TEST_F(Stream, AFailedWordPassesThroughUnlessItsBlockIsDropped) {
  Random random;
  const Layout layout{40, 20, 2, ""};
  const std::string messages = random_bytes(random, 3 * 40 + 9);
  const std::string sent = encode_stream(layout, messages);
  // In the second block, word 0 gets one error and word 1 gets twenty.
  std::string expected = sent;
  for (std::size_t i = 81; i < 120; i += 2) {
    expected[i] = static_cast<char>(sent[i] ^ random.between(1, 255));
  }
  std::string received = expected;
  received[80] ^= 1;
  write("received", received);

  const std::string decode = "reedbed decode " + layout.spec() + " received";
  expect_output(decode + " --codewords", 1, expected);
  expect_output(decode, 1, messages.substr(0, 40) + expected.substr(80, 40) + messages.substr(80));
  expect_output(decode + " --drop-failed", 1, messages.substr(0, 40) + messages.substr(80));
  expect_output(decode + " --drop-failed --codewords", 1, sent.substr(0, 80) + sent.substr(160));
  EXPECT_EQ(run(decode).err, "8 words: 6 clean, 1 corrected (1 symbol), 1 failed\n");
}

TEST_F(Stream, AFailedEvaluationWordBecomesZeros) {
  Random random;
  const std::string messages = random_bytes(random, 15);
  std::string words(90, 0);
  Code("grs:q=256,n=30,k=5").encode(messages, words);
  words.replace(30, 30, random_bytes(random, 30));
  words[0] ^= 1;
  write("words", words);
  expect_output("reedbed decode grs:q=256,n=30,k=5 words", 1,
                messages.substr(0, 5) + std::string(5, 0) + messages.substr(10));
  expect_output("reedbed decode grs:q=256,n=30,k=5 words --codewords | tail -c 60", 0,
                words.substr(30));
}

TEST_F(Stream, TheRadiusCapsTheErrors) {
  const std::string script =
      "head -c 223 /dev/zero | reedbed encode ccsds | reedbed channel exact:errors=15,n=255 | "
      "reedbed decode ccsds --decoder euclid --threads 1 --kernel scalar --report report --radius ";
  EXPECT_EQ(run(script + "14").status, 1);
  expect_output(script + "15", 0, std::string(223, 0));
  EXPECT_EQ(json_values(read("report")).at("/kernel"), "scalar");
}

TEST_F(Stream, EmptyInputGivesEmptyOutput) {
  for (const std::string code : {"ccsds", "grs:q=16,n=16,k=4"}) {
    expect_output("reedbed encode " + code, 0, "");
    expect_output("reedbed decode " + code + " --erasures /dev/null --report report", 0, "");
    expect_report({});
  }
  expect_output("reedbed channel exact:errors=1,n=5", 0, "");
}

TEST_F(Stream, WholeBlocksComeOutWhileTheInputIsStillOpen) {
  start("decode rs:n=10,k=6");
  feed("\1\2\3\4\5\7\xC8\x4D\xA8\x2A\1\2\3");
  EXPECT_TRUE(eventually([&] { return read("../out") == "\1\2\3\4\5\6"; }));
  feed("\4\5\6\xC8\x4D\xA8\x2A");
  EXPECT_EQ(finish().out, "\1\2\3\4\5\6\1\2\3\4\5\6");
}

TEST_F(Stream, TheChannelGivesTheLibrarysDamageForTheWholeStream) {
  Random random;
  const std::string sent = random_bytes(random, cli::blocks_per_chunk(1) + 10'004);
  write("sent", sent);
  for (const std::string model : {"qsc:p=0.01", "qsc:p=0.01,q=65536", "exact:errors=3,n=255",
                                  "exact:errors=2,n=99,interleave=3,q=0x100000000"}) {
    std::string expected = sent;
    Channel(model, 0x123456789).apply(expected);
    expect_output("cat sent | reedbed channel " + model + " --seed 0x123456789", 0, expected);
  }
}

TEST_F(Stream, EndingInsideTheParityIsAnErrorAfterTheWholeBlocks) {
  for (const std::size_t tail : {1, 8}) {
    write("words", std::string(20 + tail, 0));
    const Outcome outcome = run("reedbed decode rs:n=10,k=6,interleave=2 words");
    EXPECT_TRUE(is_error(outcome, {"8 bytes of parity", "cut the input to 20 bytes"}));
    EXPECT_EQ(outcome.out, std::string(12, 0));
  }
}

TEST_F(Stream, APartOfAnEvaluationWordOrOfASymbolIsAnError) {
  write("bytes", std::string(27, 0));
  EXPECT_TRUE(is_error(run("reedbed encode grs:q=16,n=16,k=4 bytes"), {"3 bytes", "add 1 byte "}));
  EXPECT_TRUE(is_error(run("reedbed decode grs:q=16,n=14,k=4 bytes"), {"13 bytes", "word of 14"}));
  EXPECT_TRUE(is_error(run("reedbed channel qsc:p=0,q=929 bytes"), {"inside a symbol", "27"}));
}

TEST_F(Stream, ASymbolOutsideTheFieldIsNamedByItsOffsetInTheStream) {
  const std::size_t size = cli::blocks_per_chunk(63) * 63 + 63 * 61 + 30;
  for (const std::size_t offset : {std::size_t{0}, size - 1000, size - 1}) {
    std::string bytes(size, 0);
    bytes[offset] = 64;
    write("bytes", bytes);
    for (const std::string arguments : {"encode rs:n=63,k=61,poly=0x43", "channel qsc:p=0,q=64",
                                        "decode rs:n=63,k=61,poly=0x43"}) {
      EXPECT_TRUE(is_error(run("reedbed " + arguments + " bytes -o /dev/null"),
                           {fmt::format("offset {} is 64", offset), "0 to 63"}))
          << arguments;
    }
  }
}

TEST_F(Stream, TheErasureFileMustBeAsLongAsTheInput) {
  write("words", std::string(30, 0));
  for (const std::size_t size : {0, 29, 31}) {
    write("erased", std::string(size, 0));
    for (const char* script : {"reedbed decode rs:n=10,k=6 words --erasures erased",
                               "cat words | reedbed decode rs:n=10,k=6 --erasures erased"}) {
      EXPECT_TRUE(is_error(run(script), {"one byte for each symbol", "'erased'"})) << size;
    }
  }
}

}  // namespace
}  // namespace reedbed::test
