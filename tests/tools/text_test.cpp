// --text: words as people type and paste them.
#include <fmt/core.h>
#include <reedbed/reedbed.hpp>

#include "command.hpp"
#include "io/chunker.hpp"
#include "json.hpp"

namespace reedbed::test {
namespace {

using namespace std::string_literals;

constexpr const char* kTwoWords = "1 2 30\n0 5 255\n";

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

// The text of a raw stream of one-byte symbols.
std::string as_lines(std::string_view bytes, std::size_t length, std::size_t interleave) {
  std::string text;
  for (std::size_t word = 0; word < bytes.size() / length; ++word) {
    const std::size_t first = word / interleave * interleave * length + word % interleave;
    for (std::size_t i = 0; i < length; ++i) {
      text += std::to_string(static_cast<std::uint8_t>(bytes[first + i * interleave]));
      text += i + 1 == length ? '\n' : ' ';
    }
  }
  return text;
}

class Text : public Command {
 protected:
  // A channel that does no damage shows how the text was read.
  Outcome read_back(std::string_view text, const std::string& model = "exact:errors=0,n=3") {
    write("in", text);
    return run("reedbed channel " + model + " in --text");
  }

  void expect_two_words(std::initializer_list<std::string> texts) {
    for (const std::string& text : texts) {
      const Outcome outcome = read_back(text);
      EXPECT_EQ(outcome.status, 0) << text << "\n" << outcome.err;
      EXPECT_EQ(outcome.out, kTwoWords) << text;
    }
  }

  struct Refusal {
    std::string text;
    int line;
    int column;
    const char* phrase;
  };
  void expect_refusals(std::initializer_list<Refusal> refusals,
                       const std::string& model = "exact:errors=0,n=3") {
    for (const auto& [text, line, column, phrase] : refusals) {
      const std::string place = fmt::format("'in', line {}, column {}: ", line, column);
      EXPECT_TRUE(is_error(read_back(text, model), {place, phrase})) << text;
    }
  }
};

TEST_F(Text, EncodesAndRepairsTheKnownCodeword) {
  const std::string word = "1 2 3 4 5 6 200 77 168 42\n";
  expect_output("echo 1 2 3 4 5 6 | reedbed encode rs:n=10,k=6 --text", 0, word);
  write("in", "1 ? 3 4 9 6 200 ? 168 42\n? ? ? ? 5 6 200 77 168 42");
  expect_output("reedbed decode rs:n=10,k=6 in --text", 0, "1 2 3 4 5 6\n1 2 3 4 5 6\n");
  expect_output("reedbed decode rs:n=10,k=6 in --text --codewords", 0, word + word);
}

TEST_F(Text, ReadsWhatPythonPrints) {
  expect_two_words({
      "[1, 2, 30]\n[0, 5, 255]",
      "[[1, 2, 30], [0, 5, 255]]",
      "words = [\n    [\n        1,\n        2,\n        30,\n    ],  # first\n    (0, 5, 255),\n]",
      "a: list[int] = [1, 2, 30]; b = bytes([0, 0b101, 0xFF])",
      "array([[  1,   2,\n         30],\n       [  0,   5,\n        255]],\n      dtype=uint8)",
      "array([[1, 2, 30], [0, 5, 255]], shape=(2, 3), dtype='uint8')",
      "[[  1   2\n   30]\n [  0   5\n  255]]",
      "[ 1  2\n 30]\n[  0\n   5 255]",
      "GF([ 1,  2, 30], order=2^8)\nx = np.array([0, 5, 255], np.uint8)",
      "[np.uint8(1), np.uint8(2), np.uint8(30)]\n[GF(0, order=2^8), GF(5, order=2^8), 255]",
      "['0x1', '0x2', '0x1e']\narray([  0.,   5., 255.])",
      "1.000000000000000000e+00 2.0 3.000000000000000000e+01\n0.000e+00 50.0e-1 2.55e2",
  });
}

TEST_F(Text, ReadsMatlabAndC) {
  expect_two_words({
      "[1 2 30; 0 5 255]",
      "w = uint8([1 2 30   % first\n     0 5 255]);",
      "w = [1, 2, ...\n 30;\n 0, 5... % more\n 255;\n];",
      "[1; 2; 30]\n[0;\n5;\n255]",
      "ans =\n\n     1     2    30\n     0     5   255\n\n",
      "uint8_t a[3] = {0x01, 0x02, 0X1E};  // 7 8\nstatic const int b[] =\n{0, 5u,\n255UL,};",
      "#include <stdint.h>\n/* 1\n 2 */ uint8_t w[2][3] = {{1, /* 9 */ 2, 30},\n{00, 05, 255}};",
      "std::array<std::uint8_t, 6> w{\n\t1,\t\t2, 30,\n\t0, 5, 255,\n};",
  });
}

TEST_F(Text, ReadsWhatSpreadsheetsSave) {
  expect_two_words({
      "1\t2\t30\t\t\n\t\t\t\t\n0\t5\t255\t\t\n",
      "sep=;\n1;2;30;\n;;;\n0;5;255;\n",
      "\"1\",\"2\",\"30\",\"\"\n\"\",\"\"\n\"0 5 255\"",
      "```csv\n1E+00,2,3.0E+01\n0,5,2.55E+02\n```",
      ",1,2,30\n,0,5,255",
      "001,\t002 , 030\n0.00; 5 255.00",
  });
}

TEST_F(Text, ReadsEveryEncodingAndLineEnd) {
  const std::u16string text = u"# caf\u00e9 \U0001F600\r\n1\u00a02\u202f30\r\n\r\n0 5 255\r\n";
  expect_two_words({
      "\xEF\xBB\xBF# caf\xC3\xA9\r\n1\xC2\xA0 2 30\xE2\x80\x8B\r\n\xEF\xBB\xBF 0 5 255\r\n\x1A",
      "# caf\xE9\n1\xA0 2 30\r0 5 255\r",
      utf16(u"\uFEFF" + text, false),
      utf16(u"\uFEFF" + text, true),
      utf16(text, false),
      utf16(text, true),
  });
}

// The scanner reads 64 KiB at a time.
TEST_F(Text, ACharacterOrLineEndMayStraddleTwoReads) {
  for (std::size_t padding = 65'526; padding < 65'536; ++padding) {
    expect_refusals({{std::string(padding, ' ') + "1\xE2\x80\xAF"
                                                  "2 3\r\n4 5 x",
                      2, 5, "'x'"}});
  }
}

TEST_F(Text, AWrongLengthIsNamedByLineAndColumn) {
  expect_refusals({
      {"1 2 3\r\n\r\n# note\r\n4 5\r\n", 4, 4, "ends after 2 symbols, but each word has 3"},
      {"1 2 3 4 5 6", 1, 7, "goes on to symbol 4"},
      {"1 2\n3", 1, 4, "ends after 2"},
      {"[1, 2, 3, 4, 5, 6]", 1, 11, "symbol 4"},
      {"[1 2; 3]", 1, 5, "ends after 2"},
      {"[1; 2 3]", 1, 7, "longer than"},
      {"[1 2 3\n4 5\n6]", 2, 4, "ends after 2"},
      {"[1 2\n3\n4 5 6]", 3, 1, "starts on line 1"},
      {"[[1, 2], [3]]", 1, 7, "ends after 2"},
      {"[[1, 2, 3], []]", 1, 14, "empty"},
      {"[1, [2, 3]]", 1, 5, "bracket opens inside"},
      {",2,3", 1, 1, "empty cell"},
      {"1,2,", 1, 5, "empty cell after 2"},
      {"1,,2,3", 1, 3, "empty cell"},
      {"1;\"\";2;3", 1, 5, "empty cell"},
      {"1\t\t2\t3", 1, 3, "empty cell"},
  });
}

TEST_F(Text, ANumberInDoubtIsNamedByLineAndColumn) {
  expect_refusals({
      {"1 2 3\n4 256 6", 2, 3, "is 256, but with q=256 symbols run from 0 to 255"},
      {"1 2 4294967296", 1, 5, "is 4294967296"},
      {"1 2 18446744073709551617", 1, 5, "too large"},
      {"1 -2 3", 1, 3, "'-2' is negative"},
      {"1\xC2\xA0\xE2\x88\x92"
       "2 3",
       1, 3, "'-2' is negative"},
      {"1 2.5 3", 1, 3, "not a whole number"},
      {"1 2 5.0e-1", 1, 5, "not a whole number"},
      {"1 2 1.000", 1, 5, "thousands"},
      {"1 2 1.2E+02", 1, 5, "rounded"},
      {"1;2,5;3", 1, 4, "comma inside a cell"},
      {"1,\"2,000\",3", 1, 5, "comma inside a cell"},
      {"{1, 2, 010}", 1, 8, "octal"},
      {"1 2 1e2", 1, 5, "'1e2' is not a number"},
      {"1 2 0x", 1, 5, "'0x' is not a number"},
      {"1 2 3%", 1, 5, "'3%'"},
      {"1 2?", 1, 3, "'2?'"},
      {"ff 01 02", 1, 1, "0x before hexadecimal"},
      {"a,b,c\n1,2,3", 1, 1, "# before a heading"},
      {"1 2 x=3", 1, 5, "'x'"},
      {"#N/A,2,3", 1, 1, "spreadsheet"},
  });
}

TEST_F(Text, SyntaxThatMayChangeOrHideNumbersIsRefused) {
  expect_refusals({
      {"[[1 2 3]\n ...\n [4 5 6]]", 2, 2, "left out"},
      {"[1, ..., 2, 3]", 1, 5, "left out"},
      {"x = fliplr([1 2 3])", 1, 5, "'fliplr('"},
      {"array(object=[1, 2, 3])", 1, 7, "'object'"},
      {"[1 2 3; 4 5 6; 7 8 9]'", 1, 22, "transposes"},
      {"[1, 2, 3] * 2", 1, 11, "'*'"},
      {"1 2|3", 1, 4, "'|'"},
      {"[[1, 2, 3]", 1, 1, "never closed"},
      {"array([1, 2, 3], dtype=int\n4 5 6", 1, 6, "never closed"},
      {"[1, 2, 3)", 1, 9, "needs ']'"},
      {"1 2 3]", 1, 6, "closes no bracket"},
      {"/* 1 2 3", 1, 1, "closing */"},
      {"1 2 \0"s, 1, 5, "not text"},
      {"1 2 3\xE2\x80", 1, 6, "not ASCII"},
  });
}

TEST_F(Text, AnEndlessLineIsRefusedAsSoonAsItIsTooLong) {
  for (const auto& [source, phrase] : {std::pair{"yes 1 | tr '\\n' ' '", "symbol 256"},
                                       {"yes 1 | tr -d '\\n'", "too long for a number"},
                                       {"yes [ | tr -d '\\n'", "nest"},
                                       {"cat /dev/zero", "not text"}}) {
    EXPECT_TRUE(is_error(run(source + " | reedbed decode ccsds --text"s), {"line 1,", phrase}));
  }
  EXPECT_TRUE(is_error(run("yes 1 | tr '\\n' ' ' | reedbed channel qsc:p=0 --text"), {"at most"}));
}

TEST_F(Text, AChannelWithNoWordLengthTakesThatOfTheFirstWord) {
  for (const char* text :
       {kTwoWords, "[1 2 30; 0 5 255]", "[1, 2,\n30]\n[0 5\n255]", "[[1 2\n30]\n[0 5 255]]"}) {
    EXPECT_EQ(read_back(text, "qsc:p=0").out, kTwoWords) << text;
  }
  expect_refusals({{"1 2 3\n4 5\n", 2, 4, "the first word has 3"},
                   {"[1 2 3\n4 5 6]", 1, 7, "may end here"},
                   {"1;2,5", 1, 4, "comma inside a cell"}},
                  "qsc:p=0");
}

TEST_F(Text, AnErasureStaysOneInAChannelAndIsRefusedInAMessage) {
  EXPECT_EQ(read_back("0 ? 1\n", "qsc:p=1,q=2").out, "1 ? 0\n");
  EXPECT_TRUE(is_error(run("reedbed encode rs:n=5,k=3 in --text"), {"column 3", "erasure"}));
}

TEST_F(Text, AFailedWordIsALineOfQuestionMarks) {
  const std::string zeros = "0 0 0 0\n";
  write("in", zeros + "? ? ? 7\n" + zeros + "0 9 0 0\n");
  const std::string decode = "reedbed decode rs:n=4,k=2,interleave=2 in --text";
  expect_output(decode, 1, "0 0\n? ?\n0 0\n0 0\n");
  expect_output(decode + " --codewords", 1, zeros + "? ? ? ?\n" + zeros + zeros);
  expect_output(decode + " --drop-failed", 1, "0 0\n0 0\n");
  expect_output("reedbed decode grs:q=16,n=4,k=2 in --text", 1, "0 0\n? ?\n0 0\n0 0\n");
}

TEST_F(Text, EveryFilledErasureCountsAsACorrection) {
  write("in",
        "0 0 0 0 0 0 0 0 0 0\n0 ? ? 0 0 0 0 0 0 0\n1 ? 3 4 5 6 200 77 168 42\n"
        "? ? ? ? ? 0 0 0 0 0\n");
  EXPECT_EQ(run("reedbed decode rs:n=10,k=6,interleave=2 in --text").err,
            "4 words: 1 clean, 2 corrected (3 symbols), 1 failed\n");
}

TEST_F(Text, GivesTheSameWordsAndDamageAsARawStreamOfSeveralChunks) {
  Random random;
  const Code code("rs:n=250,k=240,interleave=3");
  const std::string messages = random_bytes(random, (cli::blocks_per_chunk(750) + 2) * 720);
  std::string words(messages.size() / 240 * 250, 0);
  code.encode(messages, words);
  write("messages", as_lines(messages, 240, 3));
  expect_output("reedbed encode " + code.spec() + " messages --text | tee words", 0,
                as_lines(words, 250, 3));

  const std::string model = "Exact: errors=5, n=250, Interleave = 0x3";
  const std::uint64_t errors = Channel(model, 0).apply(words);
  expect_output("reedbed channel '" + model + "' words --text | tee received", 0,
                as_lines(words, 250, 3));
  expect_output("reedbed decode " + code.spec() + " received --text --report report", 0,
                read("messages"));
  EXPECT_EQ(json_values(read("report")).at("/symbols_corrected"), std::to_string(errors));
}

TEST_F(Text, APartOfABlockIsAnErrorAfterTheWholeBlocks) {
  const Outcome outcome = read_back(kTwoWords + "\n7 8 9"s, "exact:errors=0,n=3,interleave=2");
  EXPECT_TRUE(is_error(outcome, {"line 4, column 1", "has 1 word", "interleave=2"}));
  EXPECT_EQ(outcome.out, kTwoWords);
}

TEST_F(Text, ALineIsAnsweredWhileTheNextIsStillBeingTyped) {
  start("encode rs:n=10,k=6 --text");
  feed("1 2 3 4 5 6\r\n# next\n0 0");
  EXPECT_TRUE(eventually([&] { return read("../out") == "1 2 3 4 5 6 200 77 168 42\n"; }));
  feed("0 0 0 0 0\n");
  EXPECT_EQ(finish().out, "1 2 3 4 5 6 200 77 168 42\n0 0 0 0 0 0 0 0 0 0\n");
}

TEST_F(Text, NoWordsGiveNoOutput) {
  for (const std::string model : {"qsc:p=1", "exact:errors=1,n=3"}) {
    write("in", "\xEF\xBB\xBF# nothing\n[]\n");
    expect_output("reedbed channel " + model + " in --text", 0, "");
  }
}

TEST_F(Text, FlagsThatDoNotGoWithItAreRefused) {
  EXPECT_TRUE(is_error(run("reedbed decode ccsds --text --hex"), {"--text", "--hex"}));
  EXPECT_TRUE(is_error(run("reedbed decode ccsds --text --erasures /dev/null"), {"write ?"}));
}

}  // namespace
}  // namespace reedbed::test
