#include "simulate/runner.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>

#include "simulate/interrupt.hpp"

namespace reedbed::cli {
namespace {

// A stretch cut into parts that each start on a block.
class Partition {
 public:
  Partition(const Stretch& whole, std::size_t parts, std::uint64_t block)
      : whole_(whole), each_(((whole.words + block - 1) / block + parts - 1) / parts * block) {}

  [[nodiscard]] Stretch operator[](std::size_t part) const {
    const std::uint64_t start = part * each_;
    return {whole_.first + start, std::min(each_, whole_.words - std::min(start, whole_.words)),
            whole_.most_lost};
  }

  // What one run over the whole would have given. The parts ran without knowing the losses before
  // them, so the one that reaches the limit is run again, to end on the right word.
  template <class Run>
  [[nodiscard]] Tally join(const std::vector<Tally>& tallies, Run run) const {
    Tally sum;
    for (std::size_t i = 0; i < tallies.size(); ++i) {
      Stretch part = (*this)[i];
      part.most_lost -= sum.lost();
      if (sum.lost() != 0 && tallies[i].lost() >= part.most_lost) return sum += run(part);
      sum += tallies[i];
      if (tallies[i].words < part.words || sum.lost() == whole_.most_lost) break;
    }
    return sum;
  }

 private:
  Stretch whole_;
  std::uint64_t each_;
};

// What a rank tells the others after each round.
struct Report {
  Tally tally;
  double seconds;
  std::uint64_t interrupted;
};

Stop reason_to_stop(const Measurement& so_far, const Limits& limits, bool interrupted) {
  if (so_far.tally.breach != Breach::kNone) return Stop::kBreach;
  if (so_far.tally.lost() >= limits.lost) return Stop::kFailures;
  if (so_far.tally.words >= limits.words) return Stop::kWords;
  if (interrupted) return Stop::kInterrupt;
  return so_far.seconds >= limits.seconds ? Stop::kSeconds : Stop::kNotYet;
}

// Rounds double until they take long enough to hide the exchange. They shrink toward the end of a
// point, so that little is run past it.
double next_round_words(double words, double seconds, const Measurement& so_far,
                        const Limits& limits) {
  constexpr double kRoundSeconds = 0.15;
  const double wanted = std::min(kRoundSeconds, limits.seconds - so_far.seconds);
  const double next = words * std::min(2.0, wanted / seconds);
  const auto lost = static_cast<double>(so_far.tally.lost());
  if (lost == 0) return next;
  const double words_for_each = static_cast<double>(so_far.tally.words) / lost;
  return std::min(next, (static_cast<double>(limits.lost) - lost) * words_for_each / 2);
}

}  // namespace

Tally Runner::run_on_threads(const Experiment& experiment, const Stretch& stretch) {
  const auto run_here = [&](const Stretch& part) { return experiment.run(batches_[0], part); };
  if (batches_.size() == 1) return run_here(stretch);

  constexpr std::size_t kPartsForEachThread = 16;  // evens out threads that run at other speeds
  std::vector<Tally> tallies(batches_.size() * kPartsForEachThread);
  const Partition parts(stretch, tallies.size(), experiment.block_words());
  std::atomic<std::size_t> next = 0;
  const auto drain = [&](Batch& batch) {
    for (std::size_t i = 0; (i = next++) < tallies.size();) {
      tallies[i] = experiment.run(batch, parts[i]);
    }
  };
  std::vector<std::future<void>> others;
  for (std::size_t i = 1; i < batches_.size() && parts[i].words != 0; ++i) {
    others.push_back(std::async(std::launch::async, drain, std::ref(batches_[i])));
  }
  drain(batches_[0]);
  for (auto& other : others) other.get();
  return parts.join(tallies, run_here);
}

// Each decision comes from the reports alone, so that every rank takes the same one.
Measurement Runner::measure(const Experiment& experiment, Limits limits,
                            const std::function<void(const Measurement&)>& on_round) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  const auto report = [&](const Tally& tally) {
    return ranks_.exchange(Report{tally,
                                  std::chrono::duration<double>(Clock::now() - start).count(),
                                  interrupting_signal() != 0});
  };
  limits.words = std::min(limits.words, experiment.most_words());
  const std::uint64_t block = experiment.block_words();
  const std::uint64_t least = block * ranks_.size() * ranks_.exchange(batches_.size()).front();

  Measurement so_far;
  for (std::uint64_t words = least;;) {
    const Stretch round{so_far.tally.words, std::min(words, limits.words - so_far.tally.words),
                        limits.lost - so_far.tally.lost()};
    const Partition shares(round, ranks_.size(), block);
    std::vector<Report> reports = report(run_on_threads(experiment, shares[ranks_.index()]));
    std::vector<Tally> tallies(reports.size());
    std::ranges::transform(reports, tallies.begin(), &Report::tally);
    so_far.tally += shares.join(tallies, [&](const Stretch& share) {
      reports = report(ranks_.index() == 0 ? run_on_threads(experiment, share) : Tally{});
      return reports.front().tally;
    });

    const double before = so_far.seconds;
    so_far.seconds = std::ranges::max(reports, {}, &Report::seconds).seconds;
    so_far.stop =
        reason_to_stop(so_far, limits, std::ranges::any_of(reports, &Report::interrupted));
    if (so_far.stop != Stop::kNotYet) return so_far;
    on_round(so_far);
    const double next =
        next_round_words(static_cast<double>(words), so_far.seconds - before, so_far, limits);
    words = std::max(least, static_cast<std::uint64_t>(std::max(next, 0.0)) / least * least);
  }
}

}  // namespace reedbed::cli
