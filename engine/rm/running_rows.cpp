#include "rm/running_rows.hpp"

#include <algorithm>

namespace reedbed::detail {
namespace {

constexpr std::size_t kStripBytes = 512;

}  // namespace

RunningRows::RunningRows(Scratch& home, const Level& level)
    : level_(level), field_(level.grid.field()) {
  const std::size_t n = level.grid.size();
  const std::size_t width = kStripBytes / field_.width();
  strips_ = home.take<Strip>((level.sums.lanes + width - 1) / width);
  for (std::size_t i = 0; i < strips_.size(); ++i) {
    const std::size_t lanes = std::min(width, level.sums.lanes - i * width);
    const auto erasures = home.take<std::uint32_t>(lanes);
    std::fill(erasures.begin(), erasures.end(), 0);
    for (std::size_t y = 0; y < n && !level.word.doubts.empty(); ++y) {
      for (std::size_t lane = 0; lane < lanes; ++lane)
        erasures[lane] += level.doubt(y, i * width + lane) != 0;
    }
    // A longer recurrence means a row that is wholly in doubt from then on, whatever it guesses.
    const std::size_t terms = (n + *std::max_element(erasures.begin(), erasures.end())) / 2 + 1;
    const auto slabs = [&] { return Slabs{field_.row(home, terms * lanes), terms, lanes, lanes}; };
    strips_[i] = {i * width, slabs(),
                  slabs(),   field_.row(home, lanes),
                  erasures,  home.take<std::uint32_t>(lanes),
                  0};
  }
  for_each_strip(level.first_checks() * n, [&](Strip& strip) {
    start(strip);
    Scratch scratch;
    const Row discrepancies = field_.row(scratch, strip.recurrence.lanes);
    for (std::size_t step = 0; step < level.first_checks(); ++step) {
      find_discrepancies(strip, step, discrepancies);
      take_step(strip, step, discrepancies);
    }
  });
}

void RunningRows::for_each_strip(std::size_t work_each, FunctionRef<void(Strip&)> work) const {
  constexpr std::size_t kCostOfVariables = 4;  // beside a multiplication by a constant
  level_.grid.share(strips_.size(), strips_[0].recurrence.lanes * work_each * kCostOfVariables,
                    [&](std::size_t first, std::size_t count) {
                      for (Strip& strip : strips_.subspan(first, count)) work(strip);
                    });
}

// The recurrence starts as the product of (1 - y z) over the row's erasures.
void RunningRows::start(Strip& strip) const {
  const std::size_t lanes = strip.recurrence.lanes;
  clear(strip.recurrence.all);
  clear(strip.previous.all);
  fill(strip.recurrence[0], 1);
  fill(strip.minus_pivots, field_.negate(1));
  std::fill(strip.errors.begin(), strip.errors.end(), 0);
  strip.degree = *std::max_element(strip.erasures.begin(), strip.erasures.end());

  Scratch scratch;
  const Row factors = field_.row(scratch, lanes);
  const auto next = scratch.take<std::uint32_t>(lanes);
  std::fill(next.begin(), next.end(), 0);
  for (std::size_t done = 0; done < strip.degree; ++done) {
    clear(factors);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      if (done >= strip.erasures[lane]) continue;
      while (level_.doubt(next[lane], strip.first + lane) == 0) ++next[lane];
      factors.set(lane, field_.negate(level_.grid.points()[next[lane]++]));
    }
    for (std::size_t t = done + 1; t > 0; --t)
      field_.add_product(strip.recurrence[t], strip.recurrence[t], factors,
                         strip.recurrence[t - 1]);
  }
}

void RunningRows::find_discrepancies(const Strip& strip, std::size_t step, Row out) const {
  copy(out, level_.sums[step].from(strip.first));
  for (std::size_t t = 1; t <= std::min(step, strip.degree); ++t) {
    field_.add_product(out, out, strip.recurrence[t], level_.sums[step - t].from(strip.first));
  }
}

void RunningRows::take_step(Strip& strip, std::size_t step, ConstRow discrepancies) const {
  const std::size_t lanes = strip.recurrence.lanes;
  const std::size_t terms = strip.recurrence.count;
  Scratch scratch;
  const Row quotients = field_.clone(scratch, strip.minus_pivots);
  const Row swaps = field_.row(scratch, lanes);
  const Row work = field_.row(scratch, lanes);
  // A lane that waits for its erasures to pass has nothing in `previous`, so its quotient is idle.
  field_.invert(quotients);
  field_.multiply(quotients, quotients, discrepancies);
  std::size_t longest = 0;
  with_width(field_.width(), [&]<class T>(T) {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const auto at = static_cast<std::ptrdiff_t>(lane);
      const std::uint32_t used = strip.erasures[lane] + strip.errors[lane];
      const bool swap = discrepancies.read<T>(at) != 0 && used + strip.errors[lane] <= step;
      strip.errors[lane] = swap ? static_cast<std::uint32_t>(step + 1 - used) : strip.errors[lane];
      swaps.write<T>(at, swap ? ~Element{0} : 0);
      longest = std::max<std::size_t>(longest, strip.erasures[lane] + strip.errors[lane]);
    }
  });
  field_.scale(work, field_.negate(1), discrepancies);
  field_.select(strip.minus_pivots, swaps, work, strip.minus_pivots);
  strip.degree = std::min(longest, terms - 1);

  // Term t of `previous` is where term t - 1 was a step ago, and term 0 where the last one was.
  std::size_t place = terms - 1 - step % terms;
  clear(strip.previous[place]);
  for (std::size_t t = 0; t <= strip.degree; ++t, place = place + 1 == terms ? 0 : place + 1) {
    const Row mine = strip.recurrence[t];
    const Row other = strip.previous[place];
    field_.multiply(work, quotients, other);
    field_.select(other, swaps, mine, other);
    field_.add(mine, mine, work);
  }
}

std::uint64_t RunningRows::guess(std::size_t checks, Row guesses, std::span<std::uint32_t> doubts) {
  const std::uint64_t scale = level_.word.scale;
  for_each_strip(level_.grid.size() / 2, [&](Strip& strip) {
    find_discrepancies(strip, checks, guesses.slice(strip.first, strip.recurrence.lanes));
    for (std::size_t lane = 0; lane < strip.recurrence.lanes; ++lane) {
      const std::uint64_t distance =
          std::min<std::uint64_t>(2 * strip.errors[lane] + strip.erasures[lane], checks + 1);
      doubts[strip.first + lane] = static_cast<std::uint32_t>(distance * scale);
    }
  });
  return (checks + 1) * scale;
}

void RunningRows::learn(std::size_t checks, ConstRow misses) {
  for_each_strip(level_.grid.size() / 2,
                 [&](Strip& strip) { take_step(strip, checks, misses.from(strip.first)); });
}

}  // namespace reedbed::detail
