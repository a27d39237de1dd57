// The speed and memory of `reedbed simulate ccsds --channel qsc:p=0.03`, beside libfec only
// decoding words from the same channel. Exits with 1 if an output is wrong.
//
//   simulate_speed                    one thread and two
//   simulate_speed 'mpirun -n 2'      also under this launcher
#include <fmt/core.h>
#include <sys/resource.h>
#include <reedbed/reedbed.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

extern "C" {
#include <fec.h>
}

namespace {

using Bytes = std::vector<std::uint8_t>;

constexpr const char* kModel = "qsc:p=0.03";

struct Run {
  double words_a_second;
  double failed;
};

Run simulate(const std::string& launcher, int threads, std::uint64_t words, int seed) {
  const std::string command = fmt::format(
      "{} '{}' simulate ccsds --channel {} --failures 0 --words {} --threads {} --seed {} --json",
      launcher, REEDBED_COMMAND, kModel, words, threads, seed);
  std::FILE* pipe = ::popen(command.c_str(), "r");
  if (pipe == nullptr) throw std::runtime_error("cannot start " + command);
  std::string json(4096, 0);
  json.resize(std::fread(json.data(), 1, json.size(), pipe));
  if (::pclose(pipe) != 0) throw std::runtime_error("this failed: " + command);
  const auto field = [&](const std::string& name) {
    return std::stod(json.substr(json.find('"' + name + "\":") + name.size() + 3));
  };
  const double expected = field("fer_theory") * static_cast<double>(words);
  if (std::abs(field("failed") - expected) > 5 * std::sqrt(expected)) {
    throw std::runtime_error("the failures are not those of the binomial tail: " + json);
  }
  return {field("words_per_second"), field("failed")};
}

double libfec_words_a_second(int seed) {
  constexpr std::size_t kWords = 10'000;
  const reedbed::Code code("ccsds");
  const std::size_t n = code.length();
  Bytes messages(kWords * code.dimension());
  Bytes sent(kWords * n);
  reedbed::Channel("uniform", ~seed).apply(messages);
  code.encode(messages, sent);
  Bytes words = sent;
  reedbed::Channel(kModel, seed).apply(words);
  Bytes expected = words;
  static_cast<void>(code.decode(expected));

  const auto start = std::chrono::steady_clock::now();
  for (std::size_t i = 0; i < kWords; ++i) decode_rs_ccsds(&words[i * n], nullptr, 0, 0);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  if (words != expected) throw std::runtime_error("libfec and reedbed decode otherwise");
  return kWords / time.count();
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

// The most that any child has had so far.
double peak_mebibytes() {
  rusage usage{};
  ::getrusage(RUSAGE_CHILDREN, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

}  // namespace

int main(int argc, char** argv) try {
  constexpr std::uint64_t kWords = 3'000'000;
  constexpr int kRounds = 3;
  constexpr double kTarget = 50;
  for (const std::uint64_t words : {kWords / 100, kWords}) {
    simulate("", 1, words, 0);
    fmt::print("Peak memory for {} words: {:.1f} MiB\n", words, peak_mebibytes());
  }

  std::vector<std::pair<std::string, int>> ways{{"", 1}, {"", 2}};
  if (argc > 1) ways.emplace_back(argv[1], 1);
  std::vector<double> peer;
  std::vector<std::vector<double>> speeds(ways.size());
  for (int seed = 1; seed <= kRounds; ++seed) {
    peer.push_back(libfec_words_a_second(seed));
    double failed = 0;
    for (std::size_t i = 0; i < ways.size(); ++i) {
      const Run run = simulate(ways[i].first, ways[i].second, kWords, seed);
      if (i != 0 && run.failed != failed) throw std::runtime_error("the counts differ");
      failed = run.failed;
      speeds[i].push_back(run.words_a_second);
    }
  }

  fmt::print(
      "\n| Run on {} | Words a second | Over libfec | Over one thread |\n|---|---|---|---|\n",
      reedbed::default_kernel());
  fmt::print("| libfec, decoding only | {:.0f} | 1 | |\n", median(peer));
  constexpr const char* kNames[] = {"One thread", "Two threads", "Under the launcher"};
  for (std::size_t i = 0; i < ways.size(); ++i) {
    const double speed = median(speeds[i]);
    fmt::print("| {} | {:.0f} | {:.1f} | {:.2f} |\n", kNames[i], speed, speed / median(peer),
               speed / median(speeds[0]));
  }
  fmt::print("\nTarget of {} on one thread: {}\n", kTarget,
             median(speeds[0]) >= kTarget * median(peer) ? "met" : "MISSED");
} catch (const std::exception& error) {
  std::fprintf(stderr, "simulate_speed: %s\n", error.what());
  return 1;
}
