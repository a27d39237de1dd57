#include <memory>
#include <vector>

#include "capi/handle.hpp"

using reedbed::detail::guard;
using reedbed::detail::optional_array;
using reedbed::detail::require;
using reedbed::detail::required_array;

struct reedbed_lists {
  explicit reedbed_lists(std::vector<reedbed::Candidates> found)
      : lists(std::move(found)), views(lists.size()) {
    for (size_t word = 0; word < lists.size(); ++word) {
      for (const reedbed::Candidate& c : lists[word]) {
        views[word].push_back({c.distance, c.score, c.message.data(), c.codeword.data()});
      }
    }
  }

  std::vector<reedbed::Candidates> lists;
  std::vector<std::vector<reedbed_candidate>> views;
};

reedbed_status reedbed_list(const reedbed_code* code, const void* words, size_t count,
                            const uint8_t* erased, reedbed_lists** lists) {
  return guard([&] {
    require(lists, "lists") = nullptr;
    const reedbed_code& c = require(code, "code");
    *lists = new reedbed_lists(c.list(c.symbols(words, count, c.length(), "words"),
                                      optional_array(erased, count, c.length())));
    return REEDBED_OK;
  });
}

reedbed_status reedbed_list_guesses(const reedbed_code* code, const reedbed_guess* guesses,
                                    const size_t* sizes, size_t count, uint64_t score,
                                    reedbed_lists** lists) {
  return guard([&] {
    require(lists, "lists") = nullptr;
    const reedbed_code& c = require(code, "code");
    std::vector<reedbed::Guesses> words;
    for (const size_t size : required_array(sizes, count, 1, "sizes")) {
      reedbed::Guesses& word = words.emplace_back();
      for (const reedbed_guess& guess : required_array(guesses, size, 1, "guesses")) {
        word.push_back({guess.position, guess.symbol, guess.weight});
      }
      guesses += size;
    }
    *lists = new reedbed_lists(c.list(words, score == 0 ? std::nullopt : std::optional(score)));
    return REEDBED_OK;
  });
}

size_t reedbed_candidates(const reedbed_lists* lists, size_t word,
                          const reedbed_candidate** candidates) {
  const bool exists = lists && word < lists->views.size();
  if (candidates) *candidates = exists ? lists->views[word].data() : nullptr;
  return exists ? lists->views[word].size() : 0;
}

void reedbed_lists_free(reedbed_lists* lists) { delete lists; }
