#include <sched.h>

#include <algorithm>
#include <deque>
#include <exception>

#include "commands.hpp"
#include "io/output.hpp"
#include "message.hpp"
#include "simulate/interrupt.hpp"
#include "simulate/rate_plot.hpp"
#include "simulate/record.hpp"
#include "simulate/replay.hpp"
#include "simulate/table.hpp"
#include "text/number.hpp"

namespace reedbed::cli {
namespace {

Limits read_limits(const SimulateArguments& arguments) {
  Limits limits;
  if (arguments.failures) limits.lost = whole_number("--failures", *arguments.failures);
  if (limits.lost == 0) limits.lost = kNoLimit;
  if (arguments.words) limits.words = whole_number("--words", *arguments.words);
  if (limits.words == 0) fail("--words 0 leaves nothing to simulate; give 1 or more");
  if (arguments.seconds) limits.seconds = parse_decimal(*arguments.seconds).value_or(0);
  if (arguments.seconds && limits.seconds <= 0) {
    fail("--seconds '{}' is not a time above 0, such as 10 or 0.5", *arguments.seconds);
  }
  return limits;
}

// mpirun starts a rank for each core.
std::size_t read_threads(const Options& options, const Ranks& ranks) {
  constexpr std::size_t kMostThreads = 1024;
  const auto given = options.find("threads");
  const std::uint64_t threads =
      given == options.end() ? 0 : whole_number("--threads", given->second);
  if (threads > kMostThreads)
    fail("--threads {} is too many; the limit is {}", threads, kMostThreads);
  if (threads != 0) return threads;
  cpu_set_t cores;
  return ranks.size() == 1 && ::sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores)
                                                                                : 1;
}

// Everything that can be refused is refused by the constructor. Only the first rank writes.
class Simulation {
 public:
  Simulation(const SimulateArguments& arguments, const Ranks& ranks)
      : arguments_(arguments),
        writes_(ranks.index() == 0),
        seed_(whole_number("--seed", arguments.seed)),
        limits_(read_limits(arguments)),
        sweep_(parse_sweep(arguments.channel)),
        decoders_(parse_decoders(arguments.code.options)),
        runner_(ranks, read_threads(arguments.code.options, ranks)) {
    open_decoders();
    for (const Sweep::Point& point : sweep_.points) {
      for (std::size_t i = 0; i < decoders_.size(); ++i) add_result(point, i);
    }
    if (arguments.replay) replayed_ = whole_number("--replay", *arguments.replay);
    if (writes_) open_outputs();
  }

  ExitStatus run() { return replayed_ ? replay_word(*replayed_) : measure(); }

 private:
  void open_decoders() {
    for (auto& [label, options] : decoders_) {
      options["threads"] = "1";
      referees_.emplace_back(referees_.empty() ? open_code({arguments_.code.spec, options}, claims_)
                                               : reopen(referees_.front().code(), options),
                             options);
      if (label.empty()) label = referees_.back().code().decoder();
    }
  }

  void add_result(const Sweep::Point& point, std::size_t decoder) {
    const Referee& referee = referees_[decoder];
    const Experiment experiment(referee, point.model, seed_);
    const bool only_failures =
        limits_.lost != kNoLimit && !arguments_.words && !arguments_.seconds && !arguments_.replay;
    if (only_failures && referee.cannot_lose(experiment.channel())) {
      fail("{} restores every word of {}, so it would never reach {}; add --words N or --seconds S",
           decoders_[decoder].label, point.model, counted(limits_.lost, "failure"));
    }
    results_.push_back(
        {point, decoders_[decoder].label, experiment, referee.theory(experiment.channel())});
  }

  void open_outputs() {
    const int on_standard_output =
        arguments_.json + (arguments_.csv == "-") + (arguments_.plot == "-");
    if (on_standard_output > 1) {
      fail("only one of --json, --csv - and --plot - can have standard output; name a file");
    }
    if (arguments_.json || on_standard_output == 0)
      lines_.emplace("-", Output::Content::kText, claims_);
    if (arguments_.csv) csv_.emplace(*arguments_.csv, Output::Content::kText, claims_);
    if (arguments_.plot) plot_.emplace(*arguments_.plot, Output::Content::kText, claims_);
  }

  ExitStatus replay_word(std::uint64_t word) {
    ExitStatus status = ExitStatus::kSuccess;
    for (const Result& result : results_) {
      const Replay shown = replay(result, word);
      if (lines_) lines_->write(shown.text);
      if (shown.breach != Breach::kNone) status = ExitStatus::kUndecodable;
    }
    return status;
  }

  ExitStatus measure() {
    catch_interrupts();
    if (writes_)
      table_.emplace(results_, sweep_.key, lines_ && !arguments_.json ? &*lines_ : nullptr);
    ExitStatus status = ExitStatus::kSuccess;
    for (std::size_t i = 0; i < results_.size(); ++i) {
      Result& result = results_[i];
      result.measured = runner_.measure(result.experiment, limits_, [&](const Measurement& so_far) {
        result.measured = so_far;
        if (table_) table_->show_progress(result);
      });
      if (table_ && result.tally().words != 0) write(*table_, result);
      if (result.measured.stop == Stop::kInterrupt) break;
      if (result.measured.stop != Stop::kBreach) continue;
      const Options& options = decoders_[i % decoders_.size()].options;
      if (writes_) say(explain_breach(result, arguments_.code.spec.value_or(""), options, seed_));
      status = ExitStatus::kUndecodable;
      break;
    }
    save();
    return status;
  }

  // Ctrl-C also ends the reader of a pipe, and that must not cost the files.
  void write(Table& table, const Result& result) {
    const Record record(result, seed_, arguments_.title.value_or(""));
    table.wipe();
    if (csv_)
      csv_->write((std::exchange(csv_started_, true) ? "" : record.csv_header()) + record.csv());
    try {
      table.add(result);
      if (lines_ && arguments_.json) lines_->write(record.json());
    } catch (const std::runtime_error&) {
      if (interrupting_signal() == 0) throw;
    }
  }

  // With no result at all, the files stay as they were.
  void save() {
    if (results_.front().tally().words == 0) return;
    if (csv_) csv_->commit();
    if (plot_) {
      Plot plot = plot_rates(results_, sweep_, seed_);
      plot.title = arguments_.title.value_or(arguments_.code.spec.value_or(""));
      plot_->write(plot.svg());
      plot_->commit();
    }
    if (lines_) lines_->commit();
  }

  const SimulateArguments& arguments_;
  bool writes_;
  std::uint64_t seed_;
  Limits limits_;
  Sweep sweep_;
  std::vector<DecoderChoice> decoders_;
  Runner runner_;
  std::optional<std::uint64_t> replayed_;
  FileClaims claims_;
  std::deque<Referee> referees_;  // one for each decoder; the results point at them
  std::vector<Result> results_;   // point by point, and within a point decoder by decoder
  std::optional<Output> lines_;   // the table, JSON or a replay
  std::optional<Output> csv_;
  std::optional<Output> plot_;
  std::optional<Table> table_;
  bool csv_started_ = false;
};

// The ranks start together or not at all, and only the first with a refusal gives it.
ExitStatus run_on_ranks(const SimulateArguments& arguments) {
  std::exception_ptr refusal;
  {
    const Ranks ranks;
    std::optional<Simulation> simulation;
    try {
      simulation.emplace(arguments, ranks);
    } catch (const std::exception&) {
      refusal = std::current_exception();
    }
    const std::vector<int> refused = ranks.exchange<int>(refusal != nullptr);
    const std::size_t first = std::ranges::find(refused, 1) - refused.begin();
    if (simulation && first == ranks.size()) return simulation->run();
    // One rank's status is the job's. Another that also failed might have this one killed unheard.
    if (first != ranks.index()) return ExitStatus::kSuccess;
  }
  std::rethrow_exception(refusal);
}

}  // namespace

ExitStatus run_simulate(const SimulateArguments& arguments) {
  const ExitStatus status = run_on_ranks(arguments);
  die_if_interrupted();
  return status;
}

}  // namespace reedbed::cli
