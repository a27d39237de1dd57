// Which field a code string means, and which fields and sizes are refused.
#include <gtest/gtest.h>
#include <reedbed/code.hpp>

#include <string>

#include "reference/field.hpp"
#include "support/refusal.hpp"

namespace reedbed::test {
namespace {

// A key of the code string written in full.
std::uint64_t chosen(const std::string& key, std::uint64_t q) {
  const std::string full = Code("rs:n=1,k=1,q=" + std::to_string(q)).spec();
  return std::stoull(full.substr(full.find(key + "=") + key.size() + 1), nullptr, 0);
}

TEST(Fields, EveryUsualBinaryPolynomialIsPrimitive) {
  for (unsigned bits = 2; bits <= 32; ++bits) {
    const std::uint64_t q = std::uint64_t{1} << bits;
    const reference::Field field(chosen("poly", q));
    EXPECT_EQ(field.poly(), reference::usual_poly(bits));
    EXPECT_EQ(field.size(), q);
    EXPECT_TRUE(reference::is_irreducible(field.poly())) << bits << " bits";
    EXPECT_EQ(order(field, 2), q - 1) << bits << " bits";
  }
}

// From Luebeck's tables of Conway polynomials, lowest term first.
TEST(Fields, OddPrimePowersHaveConwaysPolynomial) {
  const std::pair<std::uint64_t, reference::Word> published[] = {
      {3, {2, 2, 1}},
      {3, {1, 2, 0, 1}},
      {3, {2, 0, 0, 2, 1}},
      {3, {1, 2, 0, 0, 0, 1}},
      {3, {2, 2, 1, 0, 2, 0, 1}},
      {3, {2, 2, 2, 0, 1, 2, 0, 0, 1}},
      {3, {2, 1, 0, 0, 2, 2, 2, 0, 0, 0, 1}},
      {5, {2, 4, 1}},
      {5, {3, 3, 0, 1}},
      {5, {2, 4, 4, 0, 1}},
      {5, {2, 0, 1, 4, 1, 0, 1}},
      {7, {3, 6, 1}},
      {7, {4, 0, 6, 1}},
      {7, {3, 4, 5, 0, 1}},
      {11, {2, 7, 1}},
      {13, {2, 12, 1}},
      {251, {6, 242, 1}},
  };
  for (const auto& [prime, terms] : published) {
    std::uint64_t poly = 0;
    for (std::size_t i = terms.size(); i-- > 0;) poly = poly * prime + terms[i];
    const reference::Field field(poly, static_cast<std::uint32_t>(prime));
    EXPECT_EQ(chosen("poly", field.size()), poly) << "q=" << field.size();
    EXPECT_EQ(chosen("alpha", field.size()), prime) << "q=" << field.size();
  }
}

TEST(Fields, PrimesHaveTheirLeastPrimitiveRoot) {
  for (const std::uint64_t p : {3, 7, 191, 409, 929, 65521, 65537, 2147483647}) {
    EXPECT_EQ(chosen("alpha", p), reference::Field::of_size(p).default_alpha()) << "q=" << p;
  }
}

TEST(Fields, ASymbolTakesTheFewestBytesThatHoldIt) {
  const std::pair<std::uint64_t, std::size_t> widths[] = {{3, 1},     {243, 1},   {251, 1},
                                                          {257, 2},   {512, 2},   {65521, 2},
                                                          {65536, 2}, {65537, 4}, {1ULL << 32, 4}};
  for (const auto& [q, bytes] : widths) {
    const Code code("grs:n=2,k=1,q=" + std::to_string(q));
    EXPECT_EQ(code.field_size(), q);
    EXPECT_EQ(code.symbol_bytes(), bytes) << "q=" << q;
  }
}

TEST(Fields, SizesThatNoFieldHasAreRefused) {
  expect_refused("grs:q=930,n=4,k=2", {"q=930", "prime power"});
  expect_refused("grs:q=65535,n=4,k=2", {"q=65535", "prime power"});
  expect_refused("grs:q=4292870399,n=4,k=2", {"q=4292870399", "prime power"});  // 65519 * 65521
}

TEST(Fields, FieldsPastTheLimitsAreRefused) {
  expect_refused("grs:q=0x200000000,n=4,k=2", {"q=8589934592", "2^32"});
  expect_refused("grs:q=18446744073709551557,n=4,k=2", {"q=18446744073709551557", "too large"});
  expect_refused("grs:q=2147483659,n=4,k=2", {"q=2147483659", "2^31"});
  expect_refused("grs:q=66049,n=4,k=2", {"q=66049", "65536"});
  expect_refused("rs:n=4,k=2,poly=0x200002001", {"0x200002001", "32"});
}

TEST(Fields, PolynomialsThatMakeNoFieldAreRefused) {
  expect_refused("rs:n=4,k=2,poly=0x401", {"0x401", "reducible", "0x409"});
  expect_refused("rs:n=4,k=2,poly=0x101000045", {"0x101000045", "reducible"});  // 0x1100b squared
  expect_refused("grs:q=9,poly=11,n=4,k=2", {"poly=11", "reducible", "17"});    // x^2 + 2
  expect_refused("grs:q=81,poly=100,n=4,k=2", {"poly=100", "reducible"});       // (x^2 + 1)^2
  expect_refused("grs:q=9,poly=20,n=4,k=2", {"poly=20", "monic"});
  expect_refused("grs:q=9,poly=34,n=4,k=2", {"poly=34", "27", "q=9"});
  expect_refused("grs:q=929,poly=932,n=4,k=2", {"q=929", "poly="});
  expect_refused("rs:q=9,poly=10,n=8,k=2", {"poly=10", "primitive", "alpha="});  // x^2 + 1
  expect_refused("rs:q=929,n=10,k=2,basis=dual", {"dual", "0x187"});
}

TEST(Fields, BadPointsAndMultipliersAreRefused) {
  expect_refused("grs:q=929,k=1,points=928/5/928", {"points", "928", "repeated"});
  expect_refused("grs:q=0x100000000,k=1,points=0xffffffff/5/0xffffffff",
                 {"4294967295", "repeated"});
  expect_refused("grs:q=929,k=1,points=0/929", {"points", "929", "outside"});
  expect_refused("grs:q=0x100000000,k=1,points=1/0x100000000", {"points", "4294967296", "outside"});
  expect_refused("grs:q=65537,n=3,k=1,multipliers=65536/256/0", {"position 2", "zero"});
  expect_refused("grs:q=49,n=2,k=1,multipliers=1/49", {"multipliers", "49", "outside"});
  expect_refused("rs:q=929,n=10,k=2,alpha=929", {"alpha=929", "928"});
  expect_refused("rs:q=929,n=500,k=2,alpha=2", {"n=500", "464"});
  expect_refused("rs:q=65536,n=65535,k=65531,prim=510", {"prim=510", "257"});
}

TEST(Fields, CodesPastTheLimitsAreRefused) {
  expect_refused("rs:q=929,n=929,k=2", {"n=929", "928"});
  expect_refused("grs:q=929,n=930,k=2", {"n=930", "929"});
  expect_refused("rs:q=0x100000000,n=262145,k=2", {"n=262145", "262144"});
  expect_refused("grs:q=0x100000000,n=0x100000000,k=2", {"n=4294967296", "262144"});
  expect_refused("grs:q=2147483647,n=2147483647,k=2", {"n=2147483647", "262144"});
  expect_refused("rs:q=65536,n=65535,k=65531,interleave=65", {"interleave=65", "64"});
  EXPECT_EQ(Code("rs:q=65536,n=65535,k=65531,interleave=64").interleave(), 64U);
}

}  // namespace
}  // namespace reedbed::test
