// Reads a set stripe by stripe, correcting it in memory.
#pragma once

#include "shards/set.hpp"
#include "shards/stripe.hpp"

namespace reedbed::cli::shards {

// One way to read a set. With a hash to judge the result, several can be tried.
struct Plan {
  std::vector<std::vector<std::size_t>> copies;  // for each index, its members, preferred first
  // Takes the data shards as right. Ruined parity can otherwise pass for an error in them.
  bool trusting = false;
};

struct Damage {
  std::uint64_t wrong = 0;
  std::uint64_t unreadable = 0;
};

struct Findings {
  Plan plan;
  std::string failure{};         // why the file cannot be restored; empty if it can
  bool verified = true;          // by the hash, or by spare parity
  std::vector<Damage> damage{};  // for each member; it means nothing after a failure
};

// Gets each stripe in order, with the part of the file that it holds unless the shards are bare.
// What it got is right only if the findings have no failure.
using Sink = std::function<void(Stripe& stripe, Bytes file_part)>;

// The plan that nearly always works.
[[nodiscard]] Plan usual_plan(const Set& set);
[[nodiscard]] Findings restore(const Set& set, const Plan& plan, const Sink& sink = {});
// Tries the other plans after the usual one has failed. Returns its findings if they all do.
[[nodiscard]] Findings retry(const Set& set, Findings usual);

}  // namespace reedbed::cli::shards
