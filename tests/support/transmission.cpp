#include "support/transmission.hpp"

#include <algorithm>

namespace reedbed::test {
namespace {

Words random_codewords(const Codec& codec, std::size_t count, Random& random) {
  const Code& code = codec.code();
  const std::size_t blocks = (count + code.interleave() - 1) / code.interleave();
  return codec.encode(
      random.words(blocks * code.interleave(), code.dimension(), code.field_size()));
}

}  // namespace

Transmission::Transmission(const Codec& codec, std::size_t count, Random& random)
    : codec_(codec),
      random_(random),
      sent_(random_codewords(codec, count, random)),
      received_(sent_) {}

void Transmission::set(std::size_t word, std::size_t position, Symbol value) {
  received_[word][position] = value;
}

void Transmission::corrupt(std::size_t word, std::size_t position) {
  set(word, position, random_.symbol_other_than(sent_[word][position], codec_.code().field_size()));
}

void Transmission::erase(std::size_t word, std::size_t position) {
  if (erased_.empty()) erased_ = Words(count(), sent_.length());
  erased_[word][position] = random_.symbol_other_than(0, 256);
  if (random_.one_in(2)) corrupt(word, position);
}

void Transmission::damage(std::size_t word, std::size_t errors, std::size_t erasures) {
  const std::size_t n = sent_.length();
  const Word positions = random_.distinct(std::min(errors + erasures, n), n);
  for (std::size_t i = 0; i < positions.size(); ++i) {
    i < erasures ? erase(word, positions[i]) : corrupt(word, positions[i]);
  }
}

void Transmission::damage_variously(bool with_erasures) {
  const Code& code = codec_.code();
  const std::size_t d = code.distance();
  for (std::size_t word = 0; word < count(); ++word) {
    const std::size_t erasures = with_erasures && !random_.one_in(4) ? random_.between(0, d) : 0;
    const std::size_t capacity = erasures < d ? std::min(code.radius(), (d - 1 - erasures) / 2) : 0;
    const std::size_t loads[] = {
        0, random_.between(0, capacity), capacity, capacity, capacity + 1, code.length()};
    damage(word, loads[random_.below(std::size(loads))], erasures);
  }
}

bool Transmission::within_reach(std::size_t word, WordView codeword) const {
  std::size_t errors = 0;
  std::size_t erasures = 0;
  for (std::size_t i = 0; i < codeword.size(); ++i) {
    if (!erased_.empty() && erased_[word][i] != 0) {
      ++erasures;
    } else if (codeword[i] != received_[word][i]) {
      ++errors;
    }
  }
  return 2 * errors + erasures < codec_.code().distance() && errors <= codec_.code().radius();
}

Decoded Transmission::expect_contract(const reference::Model& model) const {
  Decoded decoded = codec_.decode(received_, erased_);
  const Words messages = codec_.extract(decoded.words);
  for (std::size_t word = 0; word < count(); ++word) {
    const WordView result = decoded.words[word];
    const bool failed = decoded.counts[word] == kFailed;
    const char* fault = nullptr;
    if (within_reach(word, sent_[word])) {
      if (failed || !std::ranges::equal(result, sent_[word])) fault = "was not restored";
    } else if (!failed && !within_reach(word, result)) {
      fault = "was moved beyond the radius";
    } else if (!failed && !std::ranges::equal(result, model.encode(messages[word]))) {
      fault = "was accepted, but is no codeword";
    }
    if (fault == nullptr) continue;
    ADD_FAILURE() << "word " << word << " of " << count() << " " << fault << "; its count is "
                  << decoded.counts[word] << "\nsent     "
                  << testing::PrintToString(sent_.copy(word)) << "\nreceived "
                  << testing::PrintToString(received_.copy(word)) << "\nerased   "
                  << testing::PrintToString(erased_.empty() ? Word{} : erased_.copy(word));
    break;
  }
  return decoded;
}

void expect_contract(const reference::Model& model, std::size_t count, Random& random,
                     const std::string& options) {
  const Codec codec(model.spec, options);
  for (const bool with_erasures : {false, true}) {
    Transmission transmission(codec, count, random);
    transmission.damage_variously(with_erasures);
    transmission.expect_contract(model);
  }
}

}  // namespace reedbed::test
