// Decodes one word with its symbols across the lanes, where a tile would be nearly empty. Most
// products here are a constant times a row, and the few divisions are scalar.
#pragma once

#include "generic/rows.hpp"

namespace reedbed::kernel {

template <class R>
class OneWord {
  using L = typename R::Lanes;

 public:
  static bool find_errata(const WordPlan& plan, const std::uint8_t* word,
                          const std::uint8_t* erasures, std::size_t erased, std::size_t radius,
                          WordErrata& errata) {
    errata.count = 0;
    if (erased > plan.checks) return false;
    Buffer syndromes;
    if (!find_syndromes(plan, word, syndromes.row)) return true;

    Buffer buffers[3];
    const auto [recurrence, errors] =
        solve_key_equation(plan, syndromes.row, erasures, erased, buffers);
    if (errors > radius || 2 * errors + erased > plan.checks) return false;
    if (!find_roots(plan, recurrence, errors + erased, errata)) return false;
    find_values(plan, syndromes, recurrence, errata);
    return true;
  }

 private:
  // A row that may be read from up to 256 places early, which multiplies it by a power of z.
  struct alignas(kMaxLanes) Buffer {
    std::uint8_t before[256];
    std::uint8_t row[512];

    void clear_before(std::size_t count) {
      for (std::size_t at = whole(count); at != 0; at -= L::width)
        L::store(before + sizeof before - at, L::splat(0));
    }
  };
  struct Solution {
    const std::uint8_t* recurrence;
    std::size_t errors;
  };

  static constexpr std::size_t whole(std::size_t count) {
    return (count + L::width - 1) / L::width * L::width;
  }

  // False if they are all zero.
  static bool find_syndromes(const WordPlan& plan, const std::uint8_t* word,
                             std::uint8_t* syndromes) {
    if constexpr (requires(Bytes<L> v) { L::multiply(v, v); }) {
      if (plan.check_quads) return find_syndromes_by_quads(plan, word, syndromes);
    }
    Rows<R>::add_combination(plan.wire, syndromes, nullptr, word, plan.length, plan.check_rows,
                             static_cast<std::ptrdiff_t>(plan.check_stride), whole(plan.checks));
    Bytes<L> all = L::splat(0);
    for (std::size_t at = 0; at < plan.checks; at += L::width) all = all | L::load(syndromes + at);
    return any<L>(~is_zero<L>(all));
  }

  // Where a product of two variables is one instruction, a broadcast can carry four symbols, and no
  // symbol's map need be looked up. Each syndrome then builds up in four neighbouring lanes.
  static bool find_syndromes_by_quads(const WordPlan& plan, const std::uint8_t* word,
                                      std::uint8_t* syndromes) {
    using Quads = Words<std::uint32_t, L::width>;
    constexpr std::size_t kVectors = 4 * kQuadChecks / L::width;
    alignas(kMaxLanes) std::uint8_t symbols[256];
    L::store(symbols + whole(plan.length) - L::width, L::splat(0));
    FieldTables to_inner{};
    to_inner.times = plan.wire.to_inner;
    Rows<R>::add_scaled(to_inner, symbols, nullptr, 0, word, plan.length);
    L::store(syndromes + whole(plan.checks) - L::width, L::splat(0));

    const std::uint8_t* table = plan.check_quads;
    Bytes<L> all = L::splat(0);
    for (std::size_t first = 0; first < plan.checks; first += kQuadChecks) {
      Bytes<L> sums[kVectors];
      REEDBED_UNROLL for (Bytes<L>& sum : sums) sum = L::splat(0);
      for (std::size_t j = 0; j < plan.length; j += kQuadSymbols) {
        REEDBED_UNROLL for (std::size_t at = 0; at < kQuadSymbols; at += 4) {
          std::uint32_t quad;
          __builtin_memcpy(&quad, symbols + j + at, sizeof quad);
          const auto repeated = __builtin_bit_cast(Bytes<L>, Quads{} + quad);
          REEDBED_UNROLL for (Bytes<L>& sum : sums) {
            sum = sum ^ L::multiply(repeated, L::load(table));
            table += L::width;
          }
        }
      }
      REEDBED_UNROLL for (std::size_t i = 0; i < kVectors; ++i) {
        auto parts = __builtin_bit_cast(Quads, L::apply(*maps<L>(plan.field.from_inner), sums[i]));
        parts ^= parts >> 16;
        parts = (parts ^ parts >> 8) & 0xff;
        all = all | __builtin_bit_cast(Bytes<L>, parts);
        const auto packed = __builtin_convertvector(parts, Words<std::uint8_t, L::width / 4>);
        __builtin_memcpy(syndromes + first + i * sizeof packed, &packed, sizeof packed);
      }
    }
    return any<L>(~is_zero<L>(all));
  }

  // Euclid's division steps, as in key_equation.hpp. A row is the cofactor and then the remainder:
  // what a shift pushes out of the first lands on terms of the second that are already used up.
  static Solution solve_key_equation(const WordPlan& plan, const std::uint8_t* syndromes,
                                     const std::uint8_t* erasures, std::size_t erased,
                                     Buffer (&buffers)[3]) {
    const FieldTables field = plan.field;
    const std::size_t checks = plan.checks;
    const std::size_t start = (checks + erased) / 2 + 1;
    const std::size_t size = whole(start + checks);
    for (Buffer& buffer : buffers) buffer.clear_before(checks + 1);
    std::uint8_t* row = buffers[0].row;
    std::uint8_t* divisor = buffers[1].row;
    std::uint8_t* spare = buffers[2].row;
    for (std::size_t at = 0; at < size; at += L::width) {
      L::store(row + at, L::splat(0));
      L::store(divisor + at, L::splat(0));
    }
    row[0] = 1;
    __builtin_memcpy(row + start, syndromes, checks);
    // The sum becomes the row. Returns the row before it.
    const auto add = [&](std::size_t c, const std::uint8_t* other) REEDBED_INLINE_LAMBDA {
      const auto& map = maps<L>(field.times)[c];
      for (std::size_t at = 0; at < size; at += L::width)
        L::store(spare + at, L::load(row + at) ^ L::apply(map, L::load(other + at)));
      std::uint8_t* old = row;
      row = spare;
      return old;
    };
    for (std::size_t i = 0; i < erased; ++i)
      spare = add(plan.powers[plan.length_stride + erasures[i]], row - 1);

    std::size_t errors = 0;
    std::size_t shift = 0;
    std::size_t minus_log_pivot = 0;
    for (std::size_t step = erased; step < checks; ++step) {
      ++shift;
      const std::uint8_t lead = row[start + step];
      if (lead == 0) continue;
      const std::size_t log = field.log[lead];
      spare = add(field.exp[log + minus_log_pivot], divisor - shift);
      if (2 * errors + erased > step) continue;
      std::uint8_t* old = divisor;
      divisor = spare;
      spare = old;
      errors = step + 1 - erased - errors;
      shift = 0;
      minus_log_pivot = field.size - 1 - log;
    }
    return {row, errors};
  }

  // sum_t terms[t] X^(top - t step) at every point.
  static void evaluate(const WordPlan& plan, std::uint8_t* values, const std::uint8_t* terms,
                       std::size_t count, std::size_t top, std::size_t step) {
    Rows<R>::add_combination(
        plan.field, values, nullptr, terms, count, plan.powers + top * plan.length_stride,
        -static_cast<std::ptrdiff_t>(step * plan.length_stride), whole(plan.length));
  }

  // The locator is the recurrence reversed. True if it has as many roots as its degree.
  static bool find_roots(const WordPlan& plan, const std::uint8_t* recurrence, std::size_t degree,
                         WordErrata& errata) {
    alignas(kMaxLanes) std::uint8_t values[256];
    evaluate(plan, values, recurrence, degree + 1, degree, 1);
    std::size_t count = 0;
    for (std::size_t first = 0; first < plan.length; first += 64) {
      std::uint64_t roots = 0;
      for (std::size_t at = 0; at < 64 && first + at < plan.length; at += L::width) {
        roots |= L::bits(is_zero<L>(L::load(values + first + at))) << at;
      }
      if (plan.length - first < 64) roots &= (std::uint64_t{1} << (plan.length - first)) - 1;
      for (; roots != 0; roots &= roots - 1)
        errata.positions[count++] = static_cast<std::uint8_t>(first + __builtin_ctzll(roots));
    }
    errata.count = count;
    return count == degree;
  }

  // Forney's formula.
  static void find_values(const WordPlan& plan, Buffer& syndromes, const std::uint8_t* recurrence,
                          WordErrata& errata) {
    const FieldTables& field = plan.field;
    const std::size_t degree = errata.count;
    alignas(kMaxLanes) std::uint8_t terms[256];
    alignas(kMaxLanes) std::uint8_t evaluator[256];
    alignas(kMaxLanes) std::uint8_t derivative[256];
    syndromes.clear_before(degree);
    Rows<R>::add_combination(field, terms, nullptr, recurrence, degree, syndromes.row, -1,
                             whole(degree));
    evaluate(plan, evaluator, terms, degree, degree - 1, 1);
    const std::size_t odd = (degree + 1) / 2;
    for (std::size_t i = 0; i < odd; ++i) terms[i] = recurrence[2 * i + 1 - degree % 2];
    evaluate(plan, derivative, terms, odd, 2 * odd - 2, 2);

    for (std::size_t i = 0; i < degree; ++i) {
      const std::size_t j = errata.positions[i];
      const std::size_t divisor = field.exp[field.log[derivative[j]] + field.log[plan.weights[j]]];
      const std::size_t value =
          field.exp[field.log[evaluator[j]] + (field.size - 1) - field.log[divisor]];
      errata.values[i] = static_cast<std::uint8_t>(evaluator[j] != 0 ? value : 0);
    }
  }
};

}  // namespace reedbed::kernel
