// The bytes that shard sets write, on every kernel.
#include <fmt/format.h>
#include <gtest/gtest.h>
#include <reedbed/reedbed.hpp>
#include <reedbed/shards.hpp>

#ifdef REEDBED_HAVE_ISAL
#include <isa-l/erasure_code.h>
#include <isa-l/raid.h>
#endif

#include <algorithm>
#include <cstring>
#include <deque>
#include <tuple>

#include "reference/field.hpp"
#include "support/guarded_buffer.hpp"
#include "support/random.hpp"
#include "support/settings.hpp"
#include "support/wire.hpp"

namespace reedbed::test {
namespace {

using Stripe = std::vector<Bytes>;  // the shards of a set
using Access = GuardedBuffer::Access;
using Counts = std::vector<std::uint64_t>;
using Sizes = std::initializer_list<std::pair<std::size_t, std::size_t>>;  // data and parity

std::string spec_of(const char* name, std::size_t data, std::size_t parity) {
  return fmt::format("{}:data={},parity={}", name, data, parity);
}

std::vector<Shards> on_every_kernel(const std::string& spec, const std::string& options = "") {
  std::vector<Shards> sets;
  for (const KernelInfo& kernel : kernels()) {
    if (kernel.supported)
      sets.emplace_back(
          spec, fmt::format("kernel={}{}{}", kernel.name, options.empty() ? "" : ",", options));
  }
  return sets;
}

std::string label(const Shards& set) { return fmt::format("{} on {}", set.spec(), set.kernel()); }

std::vector<std::uint8_t*> pointers(Stripe& stripe) {
  std::vector<std::uint8_t*> result;
  for (Bytes& shard : stripe) result.push_back(shard.data());
  return result;
}

Bytes noise(std::size_t bytes, Random& random) {
  Bytes result(bytes + 3);
  for (std::size_t at = 0; at < bytes; at += 4) {
    const auto bits = static_cast<std::uint32_t>(random.below(std::uint64_t{1} << 32));
    std::memcpy(&result[at], &bits, 4);
  }
  result.resize(bytes);
  return result;
}

Stripe encoded(const Shards& set, std::size_t bytes, Random& random) {
  Stripe stripe(set.data() + set.parity());
  for (Bytes& shard : stripe) shard = noise(bytes, random);
  set.encode(pointers(stripe), bytes);
  return stripe;
}

Bytes flags(std::size_t count, const Word& shards) {
  Bytes result(count);
  for (const Symbol shard : shards) result[shard] = static_cast<std::uint8_t>(shard | 2);
  return result;
}

void lose(Stripe& stripe, const Bytes& missing, Random& random) {
  for (std::size_t shard = 0; shard < missing.size(); ++shard) {
    if (missing[shard]) stripe[shard] = noise(stripe[shard].size(), random);
  }
}

void corrupt(std::uint8_t& byte, Random& random) {
  byte ^= static_cast<std::uint8_t>(random.between(1, 255));
}

// Column i gets i % (most + 1) errors.
void scatter(Stripe& stripe, std::size_t most, Random& random) {
  for (std::size_t column = 0; column < stripe[0].size(); ++column) {
    for (const Symbol shard : random.distinct(column % (most + 1), stripe.size()))
      corrupt(stripe[shard][column], random);
  }
}

testing::AssertionResult same(const Stripe& actual, const Stripe& expected) {
  for (std::size_t shard = 0; shard < actual.size(); ++shard) {
    if (actual[shard] == expected[shard]) continue;
    return testing::AssertionFailure()
           << "shard " << shard << " differs in column "
           << std::ranges::mismatch(actual[shard], expected[shard]).in1 - actual[shard].begin();
  }
  return testing::AssertionSuccess();
}

Counts differences(const Stripe& a, const Stripe& b) {
  Counts counts(a.size());
  for (std::size_t shard = 0; shard < a.size(); ++shard) {
    for (std::size_t i = 0; i < a[shard].size(); ++i) counts[shard] += a[shard][i] != b[shard][i];
  }
  return counts;
}

struct Outcome {
  Stripe stripe;
  ShardRepair report{};
};

// What repair must do: the unique decoder's result on each column. A column within the bound must
// also be the one that was stored, which rests on no decoder.
Outcome by_columns(const Shards& set, const Stripe& stored, const Stripe& damaged,
                   const Bytes& missing) {
  const Code code(set.spec(), fmt::format("radius={}", set.radius()));
  const std::size_t n = damaged.size();
  const std::size_t lost = n - std::ranges::count(missing, 0);
  Outcome outcome{damaged, {.verified = lost < set.parity()}};
  Bytes word(n);
  for (std::size_t column = 0; column < damaged[0].size(); ++column) {
    std::size_t errors = 0;
    for (std::size_t shard = 0; shard < n; ++shard) {
      word[shard] = damaged[shard][column];
      errors += !missing[shard] && word[shard] != stored[shard][column];
    }
    if (errors <= set.radius() && 2 * errors + lost <= set.parity()) {
      for (std::size_t shard = 0; shard < n; ++shard) word[shard] = stored[shard][column];
    } else if (code.decode(word, {.erased = missing}).failed != 0) {
      if (outcome.report.failed_columns++ == 0) outcome.report.first_failed = column;
      continue;
    }
    for (std::size_t shard = 0; shard < n; ++shard) outcome.stripe[shard][column] = word[shard];
  }
  return outcome;
}

auto fields(const ShardRepair& report) {
  return std::tuple(report.failed_columns, report.first_failed, report.verified);
}

void expect_repair(const std::vector<Shards>& sets, const Stripe& damaged, const Bytes& missing,
                   const Outcome& expected) {
  const Counts changes = differences(damaged, expected.stripe);
  for (const Shards& set : sets) {
    SCOPED_TRACE(label(set));
    Stripe stripe = damaged;
    Counts counts(stripe.size(), 99);
    const ShardRepair report = set.repair(pointers(stripe), stripe[0].size(), missing, counts);
    ASSERT_TRUE(same(stripe, expected.stripe));
    ASSERT_EQ(counts, changes);
    ASSERT_EQ(fields(report), fields(expected.report));
  }
}

void expect_rebuild(const std::vector<Shards>& sets, const Stripe& stored, const Bytes& missing,
                    bool possible, Random& random) {
  Stripe damaged = stored;
  lose(damaged, missing, random);
  for (const Shards& set : sets) {
    Stripe stripe = damaged;
    ASSERT_EQ(set.rebuild(pointers(stripe), stripe[0].size(), missing), possible) << label(set);
    ASSERT_TRUE(same(stripe, possible ? stored : damaged)) << label(set);
  }
}

void expect_parity(const std::string& spec, const Stripe& expected) {
  for (const Shards& set : on_every_kernel(spec)) {
    Stripe stripe = expected;
    for (std::size_t shard = set.data(); shard < stripe.size(); ++shard)
      std::ranges::fill(stripe[shard], 0xee);
    set.encode(pointers(stripe), stripe[0].size());
    EXPECT_TRUE(same(stripe, expected)) << label(set);
  }
}

// Of the column whose data is 1, 2, 3 ...
void expect_known_parity(const char* name, std::uint8_t data, const Bytes& parity) {
  Stripe column;
  for (std::uint8_t i = 1; i <= data; ++i) column.push_back({i});
  for (const std::uint8_t byte : parity) column.push_back({byte});
  expect_parity(spec_of(name, data, parity.size()), column);
}

TEST(ShardParity, IsThatOfTheOtherSystems) {
  expect_known_parity("backblaze", 4, {69, 94});
  expect_known_parity("zfec", 4, {135, 46});
  expect_known_parity("cauchy", 4, {72, 15});
  expect_known_parity("raid6", 4, {4, 41});
  // Recorded from klauspost/reedsolomon and from zfec.
  expect_known_parity("backblaze", 10, {69, 242, 18, 118});
  expect_known_parity("backblaze", 17, {147, 210, 63});
  expect_known_parity("zfec", 10, {215, 192, 142, 93});
  expect_known_parity("zfec", 17, {141, 220, 59});
}

#ifdef REEDBED_HAVE_ISAL
TEST(ShardParity, CauchyIsIsaLs) {
  Random random;
  for (const auto& [data, parity] :
       Sizes{{1, 1}, {10, 4}, {17, 3}, {6, 9}, {255, 1}, {1, 255}, {224, 32}}) {
    constexpr int kBytes = 333;
    const auto k = static_cast<int>(data);
    const auto m = static_cast<int>(parity);
    Bytes matrix((data + parity) * data);
    Bytes tables(32 * data * parity);
    gf_gen_cauchy1_matrix(matrix.data(), k + m, k);
    ec_init_tables(k, m, &matrix[data * data], tables.data());
    Stripe stripe(data + parity);
    for (Bytes& shard : stripe) shard = noise(kBytes, random);
    auto shards = pointers(stripe);
    ec_encode_data(kBytes, k, m, tables.data(), shards.data(), &shards[data]);
    expect_parity(spec_of("cauchy", data, parity), stripe);
  }
}

TEST(ShardParity, Raid6IsIsaLs) {
  Random random;
  for (const std::size_t data : {2, 3, 8, 100, 254}) {
    Stripe stripe(data + 2);
    for (Bytes& shard : stripe) shard = noise(320, random);
    const auto shards = pointers(stripe);
    std::vector<void*> untyped(shards.begin(), shards.end());
    ASSERT_EQ(pq_gen_base(static_cast<int>(data + 2), 320, untyped.data()), 0);
    expect_parity(spec_of("raid6", data, 2), stripe);
  }
}
#endif

// Every set of missing shards, and with each every set of wrong ones, a few columns to each.
TEST(Repair, EveryPatternOnSmallSets) {
  Random random;
  for (const char* spec : {"cauchy:data=4,parity=2", "cauchy:data=3,parity=4", "raid6:data=4",
                           "backblaze:data=2,parity=5", "backblaze:data=4,parity=1",
                           "zfec:data=1,parity=6", "zfec:data=3,parity=3"}) {
    const auto sets = on_every_kernel(spec);
    const std::size_t n = sets[0].data() + sets[0].parity();
    const Stripe stored = encoded(sets[0], scaled(5) << n, random);
    for (unsigned lost = 0; lost < 1U << n; ++lost) {
      SCOPED_TRACE(fmt::format("missing {:b}", lost));
      Bytes missing(n);
      Stripe damaged = stored;
      for (std::size_t shard = 0; shard < n; ++shard) {
        missing[shard] = lost >> shard & 1;
        for (std::size_t column = 0; column < stored[0].size(); ++column) {
          if ((column | lost) >> shard & 1) corrupt(damaged[shard][column], random);
        }
      }
      const bool enough = std::size_t(__builtin_popcount(lost)) <= sets[0].parity();
      expect_rebuild(sets, stored, missing, enough, random);
      expect_repair(sets, damaged, missing, by_columns(sets[0], stored, damaged, missing));
      if (HasFailure()) return;
    }
  }
}

TEST(Repair, NamesEachShardOfTheLargestSets) {
  Random random;
  for (const char* spec : {"cauchy:data=252,parity=4", "backblaze:data=254,parity=2",
                           "zfec:data=251,parity=5", "raid6:data=254"}) {
    const auto sets = on_every_kernel(spec);
    const Stripe stored = encoded(sets[0], 256, random);
    Stripe damaged = stored;
    for (std::size_t shard = 0; shard < 256; ++shard) {
      corrupt(damaged[shard][shard], random);
      if (sets[0].radius() > 1) corrupt(damaged[(shard + 1) % 256][shard], random);
    }
    expect_repair(sets, damaged, {}, {stored});
  }
}

TEST(Repair, WideSetsUpToAndPastTheBound) {
  Random random;
  for (const char* name : {"cauchy", "backblaze", "zfec"}) {
    for (const auto& [data, parity] : Sizes{{10, 4}, {17, 3}, {240, 16}, {1, 255}}) {
      if (data == 1 && !random.within_load()) continue;
      const auto sets = on_every_kernel(spec_of(name, data, parity));
      const Stripe stored = encoded(sets[0], 70, random);
      const std::size_t n = stored.size();
      expect_rebuild(sets, stored, flags(n, random.distinct(parity, n)), true, random);
      const Bytes missing = flags(n, random.distinct(random.below(parity), n));
      Stripe damaged = stored;
      lose(damaged, missing, random);
      scatter(damaged, parity / 2 + 2, random);
      expect_repair(sets, damaged, missing, by_columns(sets[0], stored, damaged, missing));
    }
  }
}

TEST(Repair, StopsAtTheRadius) {
  Random random;
  for (std::size_t radius = 0; radius <= 3; ++radius) {
    const auto sets = on_every_kernel("cauchy:data=5,parity=8", fmt::format("radius={}", radius));
    const Stripe stored = encoded(sets[0], 500, random);
    Stripe damaged = stored;
    scatter(damaged, 4, random);
    const Outcome outcome = by_columns(sets[0], stored, damaged, Bytes(13));
    EXPECT_EQ(outcome.report.failed_columns, 100 * (4 - radius));
    expect_repair(sets, damaged, {}, outcome);
  }
}

// The shards that were wrong in one part are tried first in the next.
TEST(Repair, FollowsDamageThatMovesBetweenShards) {
  Random random;
  for (std::size_t round = 0; round < scaled(6); ++round) {
    const auto sets = on_every_kernel("backblaze:data=4,parity=7", round % 3 ? "" : "radius=2");
    const Stripe stored = encoded(sets[0], 40'000, random);
    const Bytes missing = flags(11, random.distinct(round % 4, 11));
    Stripe damaged = stored;
    lose(damaged, missing, random);
    for (std::size_t first = 0, end = 0; first < 40'000; first = end) {
      end = std::min<std::size_t>(first + random.between(1, 9000), 40'000);
      for (const Symbol shard : random.distinct(first == 0 ? 2 : random.below(4), 11)) {
        for (std::size_t column = first; column < end; ++column)
          damaged[shard][column] ^= static_cast<std::uint8_t>(random.below(256));
      }
      if (random.one_in(2)) corrupt(damaged[random.below(11)][(first + end) / 2], random);
    }
    expect_repair(sets, damaged, missing, by_columns(sets[0], stored, damaged, missing));
  }
}

// Three shards are wrong two at a time, and later all at once.
TEST(Repair, EarlierDamageDoesNotWidenTheRadius) {
  Random random;
  const auto sets = on_every_kernel("cauchy:data=4,parity=7", "radius=2");
  const Stripe stored = encoded(sets[0], 6000, random);
  Stripe damaged = stored;
  for (std::size_t column = 0; column < 6000; ++column) {
    for (const Symbol shard : random.distinct(column == 5000 ? 3 : 2, 3))
      corrupt(damaged[shard][column], random);
  }
  const Outcome outcome = by_columns(sets[0], stored, damaged, Bytes(11));
  EXPECT_EQ(fields(outcome.report), fields({1, 5000, true}));
  expect_repair(sets, damaged, {}, outcome);
}

TEST(Repair, SkipsMissingShardsWithoutPointers) {
  Random random;
  for (const Shards& set : on_every_kernel("zfec:data=5,parity=7")) {
    const Stripe stored = encoded(set, 5000, random);
    const Bytes missing = flags(12, {0, 3, 11});
    Stripe stripe = stored;
    auto shards = pointers(stripe);
    shards[0] = shards[11] = nullptr;
    std::ranges::fill(stripe[3], 0);
    EXPECT_TRUE(set.rebuild(shards, 5000, missing));
    EXPECT_TRUE(same(stripe, stored)) << label(set);

    for (const std::size_t shard : {1, 3, 7}) std::ranges::fill(stripe[shard], 0);
    const Counts changes = differences(stripe, stored);
    Counts counts(12);
    EXPECT_EQ(fields(set.repair(shards, 5000, missing, counts)), fields({}));
    EXPECT_TRUE(same(stripe, stored)) << label(set);
    EXPECT_EQ(counts, changes);
  }
}

TEST(ShardSets, VerifySeesOneWrongBitAnywhere) {
  Random random;
  for (const Shards& set : on_every_kernel("cauchy:data=3,parity=6")) {
    Stripe stripe = encoded(set, 140, random);
    const auto shards = pointers(stripe);
    for (Bytes& shard : stripe) {
      for (std::uint8_t& byte : shard) {
        const auto bit = static_cast<std::uint8_t>(1 << random.below(8));
        byte ^= bit;
        ASSERT_FALSE(set.verify(shards, 140)) << label(set);
        byte ^= bit;
      }
    }
    EXPECT_TRUE(set.verify(shards, 140)) << label(set);
  }
}

TEST(ShardSets, UpdateGivesTheParityOfTheNewData) {
  Random random;
  for (const char* spec : {"cauchy:data=5,parity=6", "raid6:data=3", "zfec:data=1,parity=255"}) {
    for (const Shards& set : on_every_kernel(spec)) {
      Stripe stripe = encoded(set, 300, random);
      for (std::size_t index = 0; index < set.data(); ++index) {
        const Bytes before = std::exchange(stripe[index], noise(300, random));
        Stripe expected = stripe;
        set.encode(pointers(expected), 300);
        auto shards = pointers(stripe);
        std::fill_n(shards.begin(), set.data(), nullptr);
        shards[index] = stripe[index].data();
        set.update(shards, 300, index, before.data());
        ASSERT_TRUE(same(stripe, expected)) << label(set);
      }
    }
  }
}

TEST(ShardSets, WithoutParityNothingIsVerified) {
  Random random;
  for (const char* name : {"cauchy", "backblaze", "zfec"}) {
    const auto sets = on_every_kernel(spec_of(name, 3, 0));
    Stripe stripe = encoded(sets[0], 200, random);
    const Stripe stored = stripe;
    for (const Shards& set : sets) {
      set.update(pointers(stripe), 200, 1, stored[0].data());
      EXPECT_TRUE(set.verify(pointers(stripe), 200));
    }
    expect_repair(sets, stripe, {}, {stored, {0, 0, false}});
    expect_repair(sets, stripe, flags(3, {1}), {stored, {200, 0, false}});
    expect_rebuild(sets, stored, {}, true, random);
    expect_rebuild(sets, stored, flags(3, {1}), false, random);
  }
}

// ISA-L's gf_gen_rs_matrix: entry j of parity row i is 2^(ij).
TEST(CustomShards, RebuildWhatTheirMatrixAllows) {
  Random random;
  const reference::Field field(0x11d);
  for (const auto& [data, fatal] : {std::pair<std::size_t, Word>{6, {0, 3, 5, 8, 9}},
                                    {10, {0, 3, 5, 12, 13}},
                                    {22, {0, 10, 21, 24}}}) {
    const std::size_t n = data + fatal.size();
    Stripe stored(n, Bytes(150));
    for (std::size_t j = 0; j < data; ++j) stored[j] = noise(150, random);
    Word matrix;
    for (std::size_t i = 0; i < fatal.size(); ++i) {
      for (std::size_t j = 0; j < data; ++j) {
        matrix.push_back(field.power(2, i * j));
        for (std::size_t column = 0; column < 150; ++column) {
          stored[data + i][column] ^=
              static_cast<std::uint8_t>(field.multiply(matrix.back(), stored[j][column]));
        }
      }
    }
    const std::string spec =
        fmt::format("{},matrix={}", spec_of("custom", data, fatal.size()), fmt::join(matrix, "/"));
    expect_parity(spec, stored);
    const auto sets = on_every_kernel(spec);
    expect_rebuild(sets, stored, flags(n, fatal), false, random);
    expect_repair(sets, stored, flags(n, fatal), {stored, {150, 0, false}});
    for (const Symbol spared : fatal) {
      Bytes missing = flags(n, fatal);
      missing[spared] = 0;
      expect_rebuild(sets, stored, missing, true, random);
    }
    Stripe damaged = stored;
    corrupt(damaged[2][140], random);
    expect_repair(sets, damaged, {}, {damaged, {1, 140, true}});
  }
}

// Two local groups: shard 4 is the sum of 0 and 1, and shard 5 that of 2 and 3.
TEST(CustomShards, RebuildOneGroupWhenAnotherIsLost) {
  Random random;
  const auto sets = on_every_kernel("custom:data=4,parity=2,matrix=1/1/0/0/0/0/1/1");
  const Stripe stored = encoded(sets[0], 150, random);
  Stripe damaged = stored;
  lose(damaged, flags(6, {2}), random);
  expect_repair(sets, damaged, flags(6, {2}), {stored, {0, 0, false}});
  for (const Shards& set : sets) {
    Stripe stripe = damaged;
    auto shards = pointers(stripe);
    EXPECT_FALSE(set.rebuild(shards, 150, flags(6, {0, 1, 2})));
    shards[0] = shards[1] = nullptr;
    EXPECT_TRUE(set.rebuild(shards, 150, flags(6, {0, 1, 2})));
    EXPECT_TRUE(same(stripe, stored)) << label(set);
  }
}

// A copy of a stripe with every shard between guard pages.
class GuardedStripe {
 public:
  // The shards that are already as in `result` get the access `if_right`.
  GuardedStripe(const Stripe& start, const Stripe& result, Placement placement, std::size_t skew,
                Access if_right)
      : result_(result) {
    for (std::size_t i = 0; i < start.size(); ++i, placement.gap = (placement.gap + skew) % 64) {
      buffers_.emplace_back(start[i], placement,
                            start[i] == result[i] ? if_right : Access::kReadWrite);
      shards_.push_back(buffers_.back().bytes().data());
    }
  }

  [[nodiscard]] Shards::Pointers shards() const { return shards_; }
  [[nodiscard]] bool holds_result() const {
    return std::ranges::equal(buffers_, result_, &GuardedBuffer::holds_only);
  }

 private:
  const Stripe& result_;
  std::deque<GuardedBuffer> buffers_;
  std::vector<std::uint8_t*> shards_;
};

void expect_every_call_stays_inside(const std::vector<Shards>& sets, std::size_t bytes,
                                    Placement placement, std::size_t skew, Random& random) {
  const Stripe stored = encoded(sets[0], bytes, random);
  const std::size_t n = stored.size();
  const auto spoiled = [&](const Word& shards) {
    Stripe stripe = stored;
    for (const Symbol shard : shards) {
      for (std::uint8_t& byte : stripe[shard]) byte ^= static_cast<std::uint8_t>(shard + 1);
    }
    return stripe;
  };
  const Stripe unencoded = spoiled({2, 3, 4, 5, 6});
  const Stripe lost = spoiled({0, 6});
  Stripe changed = spoiled({1});
  Stripe updated = changed;
  sets[0].encode(pointers(updated), bytes);

  // Past the bound in three columns, so that the report must add up the runs.
  Outcome repaired{stored};
  Stripe damaged = spoiled({0, 3, 6});
  for (const std::size_t column : {bytes - 1, bytes / 2, bytes / 3}) {
    if (bytes < 8) break;
    corrupt(damaged[1][column], random);
    Stripe before(n);
    Stripe after(n);
    for (std::size_t i = 0; i < n; ++i) {
      before[i] = {stored[i][column]};
      after[i] = {damaged[i][column]};
    }
    const Outcome one = by_columns(sets[0], before, after, flags(n, {0}));
    for (std::size_t i = 0; i < n; ++i) repaired.stripe[i][column] = one.stripe[i][0];
    repaired.report.failed_columns += one.report.failed_columns;
    if (one.report.failed_columns != 0) repaired.report.first_failed = column;
  }
  const Counts changes = differences(damaged, repaired.stripe);

  for (const Shards& set : sets) {
    SCOPED_TRACE(fmt::format("{}, {} bytes, gap {}", label(set), bytes, placement.gap));
    const auto writes = [&](const Stripe& start, const Stripe& result, const auto& call,
                            Access if_right = Access::kReadOnly) {
      const GuardedStripe guarded(start, result, placement, skew, if_right);
      call(guarded.shards());
      return guarded.holds_result();
    };
    using Pointers = Shards::Pointers;
    EXPECT_TRUE(writes(unencoded, stored, [&](Pointers shards) {
      EXPECT_EQ(set.verify(shards, bytes), bytes == 0);
      set.encode(shards, bytes);
      EXPECT_TRUE(set.verify(shards, bytes));
    }));
    EXPECT_TRUE(writes(changed, updated,
                       [&](Pointers shards) { set.update(shards, bytes, 1, stored[1].data()); }));
    EXPECT_TRUE(writes(lost, stored, [&](Pointers shards) {
      EXPECT_TRUE(set.rebuild(shards, bytes, flags(n, {0, 6})));
    }));
    const auto repair = [&](Pointers shards) {
      Counts counts(n);
      EXPECT_EQ(fields(set.repair(shards, bytes, flags(n, {0}), counts)), fields(repaired.report));
      EXPECT_EQ(counts, changes);
    };
    EXPECT_TRUE(writes(damaged, repaired.stripe, repair, Access::kReadWrite));
  }
}

TEST(ShardSets, TakeAnyLengthAndAlignment) {
  Random random;
  const auto sets = on_every_kernel("cauchy:data=2,parity=5");
  for (const std::size_t bytes : {0, 1, 127, 128, 129, 2047, 2048, 2049, 8191, 8192, 8193, 8300}) {
    expect_every_call_stays_inside(sets, bytes, {true, 0}, 0, random);
    expect_every_call_stays_inside(sets, bytes, {false, 0}, 0, random);
    expect_every_call_stays_inside(sets, bytes, {false, random.between(1, 63)}, 7, random);
  }
}

// Past 16 MiB in all, outputs that share an alignment are written around the cache.
TEST(ShardSets, LargerThanTheCachesOnSeveralThreads) {
  Random random;
  auto sets = on_every_kernel("cauchy:data=2,parity=5", "threads=3");
  if (scaled(100) < 100) sets.erase(sets.begin(), sets.end() - 1);
  expect_every_call_stays_inside(sets, 2'400'001, {true, 0}, 0, random);
  expect_every_call_stays_inside({sets.back()}, 2'400'001, {false, 5}, 7, random);
}

}  // namespace
}  // namespace reedbed::test
