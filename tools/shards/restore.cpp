#include "shards/restore.hpp"

#include <tuple>
#include <utility>

#include "message.hpp"

namespace reedbed::cli::shards {
namespace {

class Pass {
 public:
  Pass(const Set& set, const Plan& plan)
      : set_(set), payload_at_(set.header(0).size()), found_{plan} {
    found_.damage.resize(set.members.size());
  }

  Findings run(const Sink& sink) {
    // This also bounds the work by the size of the files, whatever length a header claims.
    const auto whole = std::ranges::count_if(found_.plan.copies, [&](const auto& copies) {
      return std::ranges::any_of(copies, [&](std::size_t member) {
        return set_.members[member].size() >= payload_at_ + set_.columns;
      });
    });
    if (std::cmp_less(whole, set_.code.data())) {
      found_.failure = fmt::format("it has {} and needs {}", counted(whole, "full-length shard"),
                                   set_.code.data());
      return found_;
    }
    for (std::uint64_t column = 0; column < set_.columns; column += stripe_.width()) {
      stripe_.place(column, std::min<std::uint64_t>(set_.block(), set_.columns - column));
      const Bytes file_part = restore_stripe();
      hash_.add(file_part);
      if (sink) sink(stripe_, file_part);
    }
    for (std::size_t member = 0; member < set_.members.size(); ++member) {
      compare(member, 0, set_.header(set_.members[member].index));
      compare(member, payload_at_ + set_.columns, set_.trailer(set_.members[member].index));
    }
    judge();
    return found_;
  }

 private:
  Bytes restore_stripe() {
    read();
    const std::size_t data = set_.code.data();
    std::size_t used = data * stripe_.width();
    bool settled = correct();
    if (set_.description) {
      // The hash vouches only for the file, so all else must follow from that: padding and parity.
      const std::uint64_t left = set_.description->length - stripe_.first_column() * data;
      settled = settled && left >= used;
      used = std::min<std::uint64_t>(used, left);
      if (!settled) stripe_.encode(set_.code, used);
    }
    for (std::size_t index = 0; index < set_.count(); ++index) {
      const auto& copies = found_.plan.copies[index];
      if (settled && copies.size() == 1 && have_[index] == stripe_.width()) {
        found_.damage[copies[0]].wrong += corrected_[index];
        continue;
      }
      for (const std::size_t member : copies)
        compare(member, payload_at_ + stripe_.first_column(), stripe_.block(index));
    }
    return stripe_.front(set_.description ? used : 0);
  }

  // Where one copy of a shard gives out, the next carries on.
  void read() {
    for (std::size_t index = 0; index < set_.count(); ++index) {
      std::size_t& have = have_[index] = 0;
      for (const std::size_t member : found_.plan.copies[index]) {
        have += read_at(set_.members[member].file, payload_at_ + stripe_.first_column() + have,
                        stripe_.block(index).subspan(have));
      }
    }
  }

  // Works on runs of columns that lack the same shards. True if every column is now a codeword.
  bool correct() {
    std::vector<std::uint8_t> missing(set_.count());
    std::vector<std::uint64_t> changed(set_.count());
    std::ranges::fill(corrected_, 0);
    bool settled = true;
    for (std::size_t start = 0, end = 0; start < stripe_.width(); start = end) {
      end = stripe_.width();
      for (std::size_t index = 0; index < set_.count(); ++index) {
        missing[index] = have_[index] <= start;
        if (!missing[index]) end = std::min(end, have_[index]);
      }
      ShardRepair result{.failed_columns = end - start};
      if (!found_.plan.trusting)
        result = set_.code.repair(stripe_.from(start), end - start, missing, changed);
      std::ranges::transform(corrected_, changed, corrected_.begin(), std::plus());
      found_.verified = found_.verified && result.verified;
      if (result.failed_columns == 0) continue;
      if (failed_ == 0) first_failed_ = stripe_.first_column() + start + result.first_failed;
      failed_ += result.failed_columns;
      settled = false;
      // The damage may all be in the parity. The hash will tell, whether or not this works.
      if (set_.description)
        std::ignore = set_.code.rebuild(stripe_.from(start), end - start, missing);
    }
    return settled;
  }

  void compare(std::size_t member, std::uint64_t offset, Bytes right) {
    const Member& shard = set_.members[member];
    if (offset >= shard.size()) return;
    scratch_.resize(std::min<std::uint64_t>(right.size(), shard.size() - offset));
    const std::size_t got = read_at(shard.file, offset, scratch_);
    found_.damage[member].unreadable += scratch_.size() - got;
    for (std::size_t i = 0; i < got; ++i) found_.damage[member].wrong += scratch_[i] != right[i];
  }

  void judge() {
    if (set_.description) found_.verified = true;
    if (set_.description ? hash_.digest() == set_.description->file_hash : failed_ == 0) return;
    found_.failure = failed_ == 0
                         ? "the result does not match the file's hash, so more is damaged than the "
                           "parity can locate"
                         : fmt::format("too much damage in {}, first at byte {} of the shard files",
                                       counted(failed_, "column"), payload_at_ + first_failed_);
  }

  const Set& set_;
  std::uint64_t payload_at_;
  Findings found_;
  Stripe stripe_{set_.count(), set_.block()};
  std::vector<std::size_t> have_ = std::vector<std::size_t>(set_.count());
  std::vector<std::uint64_t> corrected_ = std::vector<std::uint64_t>(set_.count());
  std::vector<std::uint8_t> scratch_;
  Hash hash_;
  std::uint64_t failed_ = 0;
  std::uint64_t first_failed_ = 0;
};

Digest hash_of(const Member& member) {
  Hash hash;
  std::vector<std::uint8_t> buffer(kUsualBlock);
  for (std::uint64_t offset = 0; offset < member.size(); offset += buffer.size())
    hash.add(Bytes(buffer).first(read_at(member.file, offset, buffer)));
  return hash.digest();
}

// The indices whose copies are not all the same.
std::vector<std::size_t> disputed(const Set& set, const Plan& plan) {
  std::vector<std::size_t> indices;
  for (std::size_t index = 0; index < set.count(); ++index) {
    const auto& copies = plan.copies[index];
    if (copies.size() < 2) continue;
    const Digest first = hash_of(set.members[copies[0]]);
    if (std::any_of(copies.begin() + 1, copies.end(),
                    [&](std::size_t member) { return hash_of(set.members[member]) != first; }))
      indices.push_back(index);
  }
  return indices;
}

}  // namespace

Plan usual_plan(const Set& set) {
  Plan plan{std::vector<std::vector<std::size_t>>(set.count())};
  for (std::size_t member = 0; member < set.members.size(); ++member)
    plan.copies[set.members[member].index].push_back(member);
  return plan;
}

Findings restore(const Set& set, const Plan& plan, const Sink& sink) {
  return Pass(set, plan).run(sink);
}

Findings retry(const Set& set, Findings usual) {
  constexpr std::size_t kMostChoices = 16;
  if (usual.failure.empty() || !set.description) return usual;
  const auto indices = disputed(set, usual.plan);
  // Each choice is a number with a digit for each disputed index: the copy to prefer.
  for (std::size_t choice = 0; choice < kMostChoices; ++choice) {
    Plan plan = usual.plan;
    std::size_t digits = choice;
    for (const std::size_t index : indices) {
      auto& copies = plan.copies[index];
      std::swap(copies[0], copies[digits % copies.size()]);
      digits /= copies.size();
    }
    if (digits != 0) break;
    for (const bool trusting : {false, true}) {
      if (choice == 0 && !trusting) continue;
      plan.trusting = trusting;
      if (Findings found = restore(set, plan); found.failure.empty()) return found;
    }
  }
  return usual;
}

}  // namespace reedbed::cli::shards
