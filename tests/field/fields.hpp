// The library's internal Field, for the tests that are linked with its object files.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "field/field.hpp"
#include "reference/field.hpp"
#include "support/random.hpp"

namespace reedbed::test {

// Every width of binary field up to 17 and some beyond, with sparse and with random polynomials;
// the primes on both sides of each change of lane width; and odd powers of low and high degree.
[[nodiscard]] std::vector<reference::Field> sample_fields(Random& random);

// Calls `check` with this field on each kernel that the CPU runs, until the test has failed. The
// odd extensions have no vector code, so they get one call.
void on_each_kernel(const reference::Field& field,
                    const std::function<void(const detail::Field&)>& check);

// Random, but with 0, 1 and the largest elements frequent: that is where reductions go wrong.
[[nodiscard]] Word edgy_word(std::size_t size, std::uint64_t q, Random& random);

[[nodiscard]] detail::Vector to_row(const detail::Field& field, WordView word);
[[nodiscard]] Word to_word(detail::ConstRow row);

// Like ==, but names the first element that differs.
[[nodiscard]] testing::AssertionResult holds(detail::ConstRow row, WordView expected);

}  // namespace reedbed::test
