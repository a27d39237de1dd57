// Shard sets beside ISA-L. A "word" here is one byte of data.
#include <fmt/core.h>
#include <isa-l/erasure_code.h>
#include <reedbed/catalog.hpp>
#include <reedbed/shards.hpp>

#include <algorithm>
#include <cstring>
#include <memory>
#include <numeric>

#include "families/families.hpp"

namespace reedbed::bench {
namespace {

using Bytes = std::vector<std::uint8_t>;
using IsalEncoder = decltype(&ec_encode_data);

struct Shape {
  std::size_t data;
  std::size_t parity;
  std::size_t bytes;  // of each shard

  [[nodiscard]] std::size_t count() const { return data + parity; }
  friend bool operator==(const Shape&, const Shape&) = default;
};

// Random data with ISA-L's parity, and a copy to check against. Every trial leaves it right.
class Stripe {
 public:
  explicit Stripe(Shape shape) : shape_(shape), tables_(32 * shape.data * shape.parity) {
    for (std::size_t i = 0; i < shape.count(); ++i) {
      std::uint8_t* start = memory_.emplace_back(shape.bytes + 63).data();
      shards_.push_back(start + -reinterpret_cast<std::uintptr_t>(start) % 64);
      if (i < shape.data) corrupt(i);
    }
    Bytes matrix(shape.count() * shape.data);
    gf_gen_cauchy1_matrix(matrix.data(), int(shape.count()), int(shape.data));
    ec_init_tables(int(shape.data), int(shape.parity), &matrix[shape.data * shape.data],
                   tables_.data());
    encode(ec_encode_data);
    for (const std::uint8_t* shard : shards_) stored_.emplace_back(shard, shard + shape.bytes);
  }

  // Only the latest is kept: the large ones take long to make, and hundreds of megabytes.
  static Stripe& of(Shape shape) {
    static std::optional<Stripe> latest;
    if (!latest || latest->shape_ != shape || !latest->is_right(0, shape.count()))
      latest.emplace(shape);
    return *latest;
  }

  [[nodiscard]] Shards::Pointers shards() const { return shards_; }
  [[nodiscard]] std::size_t any_shard() { return next() % shape_.count(); }

  void encode(IsalEncoder encoder) {
    encoder(int(shape_.bytes), int(shape_.data), int(shape_.parity), tables_.data(), shards_.data(),
            &shards_[shape_.data]);
  }

  void wipe(std::size_t first, std::size_t count) {
    for (std::size_t i = first; i < first + count; ++i) std::memset(shards_[i], 0, shape_.bytes);
  }

  // Changes every byte.
  void corrupt(std::size_t shard) {
    std::uint8_t* bytes = shards_[shard];
    for (std::size_t at = 0; at < shape_.bytes; at += 8) {
      std::uint64_t eight = 0;
      std::memcpy(&eight, bytes + at, 8);
      eight ^= next() | 0x0101010101010101;
      std::memcpy(bytes + at, &eight, 8);
    }
  }

  void corrupt_a_shard_in_each_column() {
    for (std::size_t at = 0; at < shape_.bytes; ++at) {
      const std::uint64_t bits = next();
      shards_[(bits >> 32) * shape_.count() >> 32][at] ^= static_cast<std::uint8_t>(bits | 1);
    }
  }

  [[nodiscard]] bool is_right(std::size_t first, std::size_t count) const {
    for (std::size_t i = first; i < first + count; ++i) {
      if (std::memcmp(shards_[i], stored_[i].data(), shape_.bytes) != 0) return false;
    }
    return true;
  }

  void copy_data_back() {
    for (std::size_t i = 0; i < shape_.data; ++i)
      std::memcpy(shards_[i], stored_[i].data(), shape_.bytes);
  }

 private:
  // Marsaglia's xorshift: making the damage must not take much longer than repairing it.
  std::uint64_t next() {
    state_ ^= state_ << 13;
    state_ ^= state_ >> 7;
    return state_ ^= state_ << 17;
  }

  Shape shape_;
  Bytes tables_;
  std::vector<Bytes> memory_;
  std::vector<std::uint8_t*> shards_;
  std::vector<Bytes> stored_;
  std::uint64_t state_ = 0x9e3779b97f4a7c15;
};

// `call` must write `count` shards from `first` on.
Trial writing(Shape shape, std::size_t first, std::size_t count,
              const std::function<void(Stripe&)>& call) {
  Stripe* stripe = &Stripe::of(shape);
  return {shape.data * shape.bytes, [=] { stripe->wipe(first, count); }, [=] { call(*stripe); },
          [=] { return stripe->is_right(first, count); }};
}

Trial encode(Shape shape, const Shards& set) {
  return writing(shape, shape.data, shape.parity,
                 [=](Stripe& stripe) { set.encode(stripe.shards(), shape.bytes); });
}

Trial rebuild(Shape shape, const Shards& set) {
  Bytes missing(shape.count());
  std::fill_n(missing.begin(), shape.parity, 1);
  return writing(shape, 0, shape.parity,
                 [=](Stripe& stripe) { (void)set.rebuild(stripe.shards(), shape.bytes, missing); });
}

// Only a sound stripe is read to its end, so the other answer is checked once, untimed.
Trial verify(Shape shape, const Shards& set) {
  const auto shards = Stripe::of(shape).shards();
  shards[0][shape.bytes - 1] ^= 1;
  const bool sees_damage = !set.verify(shards, shape.bytes);
  shards[0][shape.bytes - 1] ^= 1;
  const auto sound = std::make_shared<bool>();
  return {shape.data * shape.bytes, [=] { *sound = false; },
          [=] { *sound = set.verify(shards, shape.bytes); }, [=] { return sees_damage && *sound; }};
}

template <bool Scattered>
Trial repair(Shape shape, const Shards& set) {
  Stripe* stripe = &Stripe::of(shape);
  const auto counts = std::make_shared<std::vector<std::uint64_t>>(shape.count());
  return {shape.data * shape.bytes,
          [=] {
            Scattered ? stripe->corrupt_a_shard_in_each_column()
                      : stripe->corrupt(stripe->any_shard());
          },
          [=] { (void)set.repair(stripe->shards(), shape.bytes, {}, *counts); },
          [=] {
            return stripe->is_right(0, shape.count()) &&
                   std::reduce(counts->begin(), counts->end()) == shape.bytes;
          }};
}

// A kernel, and the ISA-L encoder that it is held against.
struct Match {
  std::string kernel;
  std::string peer;
  IsalEncoder encoder;
};

std::vector<Match> matches() {
  std::vector<Match> result{{std::string(default_kernel()), "isal", ec_encode_data}};
#ifdef __x86_64__
  if (result[0].kernel == "avx2") result.clear();
  for (const KernelInfo& kernel : kernels()) {
    if (kernel.supported && kernel.name == "avx2")
      result.push_back({"avx2", "isal-avx2", ec_encode_data_avx2});
  }
#endif
  return result;
}

struct Job {
  std::string name;
  Trial (*trial)(Shape, const Shards&);
  std::map<std::string, double> targets;  // by kernel
};

struct Group {
  std::string name;
  Shape shape;
  std::vector<Job> jobs;
};

std::vector<Group> groups() {
  const auto targets = [](double gfni, double avx2) {
    return std::map<std::string, double>{{"avx512-gfni", gfni}, {"avx2", avx2}};
  };
  const auto coding = [&](double gfni) {
    return std::vector<Job>{{"encode", encode, targets(gfni, 1)},
                            {"rebuild", rebuild, targets(gfni, 1)},
                            {"verify", verify, targets(gfni, 1)}};
  };
  std::vector<Job> in_cache = coding(1.8);
  in_cache.push_back({"repair-shard", repair<false>, targets(0.6, 0.3)});
  in_cache.push_back({"repair-scattered", repair<true>, targets(0.2, 0.05)});
  return {{"shards-10+4-16M", {10, 4, 16 << 20}, coding(1.1)},
          {"shards-17+3-16M", {17, 3, 16 << 20}, coding(1.1)},
          {"shards-10+4-64K", {10, 4, 64 << 10}, in_cache},
          {"shards-17+3-64K", {17, 3, 64 << 10}, in_cache}};
}

std::vector<std::string> cells(const Suite& suite, const Group& group, const Job& job) {
  const auto speed = [](std::optional<double> seconds) {
    return seconds ? format_number(1e-9 / *seconds) : "";
  };
  const std::string row = group.name + "-" + job.name;
  std::vector<std::string> result{row, speed(suite.seconds(group.name + "/memcpy"))};
  std::string verdicts;
  for (const Match& match : matches()) {
    const auto base = suite.seconds(group.name + "/" + match.peer);
    const auto time = suite.seconds(row + "/" + match.kernel);
    result.push_back(speed(base));
    result.push_back(speed(time));
    if (!base || !time) continue;
    result.back() += fmt::format(" ({}x)", format_number(*base / *time));
    if (const auto target = job.targets.find(match.kernel); target != job.targets.end()) {
      verdicts += fmt::format("{}{} on {}: {}", verdicts.empty() ? "" : "; ", target->second,
                              match.kernel, *base / *time >= target->second ? "met" : "MISSED");
    }
  }
  result.push_back(verdicts);
  return result;
}

}  // namespace

void add_storage(Suite& suite) {
  for (const Group& group : groups()) {
    const Shape shape = group.shape;
    suite.add_benchmark(group.name + "/memcpy",
                        [=] { return writing(shape, 0, shape.data, &Stripe::copy_data_back); });
    for (const Match& match : matches()) {
      suite.add_benchmark(group.name + "/" + match.peer, [=] {
        return writing(shape, shape.data, shape.parity,
                       [=](Stripe& stripe) { stripe.encode(match.encoder); });
      });
      for (const Job& job : group.jobs) {
        suite.add_benchmark(group.name + "-" + job.name + "/" + match.kernel, [=] {
          return job.trial(shape,
                           Shards(fmt::format("cauchy:data={},parity={}", shape.data, shape.parity),
                                  "threads=1,kernel=" + match.kernel));
        });
      }
    }
  }
  suite.add_table([&suite] {
    Table table{"Shard sets",
                "GB/s of data on one thread, and the speed-up over ISA-L's encoder in the column "
                "before. A rebuild replaces as many data shards as there are parity shards.",
                {"Row", "memcpy"}};
    for (const Match& match : matches())
      table.header.insert(table.header.end(), {match.peer, match.kernel});
    table.header.emplace_back("Target");
    for (const Group& group : groups()) {
      for (const Job& job : group.jobs) table.rows.push_back(cells(suite, group, job));
    }
    return table;
  });
}

}  // namespace reedbed::bench
