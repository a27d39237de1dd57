// Roots against NTL: by search in fields of up to 4,096 elements, and by splitting in larger ones.
#include "poly/roots.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "field/fields.hpp"
#include "reference/ntl.hpp"

namespace reedbed::test {
namespace {

TEST(Roots, MatchNtlWithRepeatedRootsAndOtherFactors) {
  Random random;
  for (const reference::Field& model : sample_fields(random)) {
    const auto ntl = reference::Ntl::over(model);
    for (const std::size_t planted : {0, 1, 2, 3, 12}) {
      for (const std::size_t other_degree : {0, 3}) {
        if (!random.within_load()) continue;
        Word roots = edgy_word(planted, model.size(), random);
        if (planted > 2) roots[1] = roots[0];
        Word other = edgy_word(other_degree, model.size(), random);
        other.push_back(random.symbol_other_than(0, model.size()));
        other.resize(other.size() + random.below(2));
        const Word polynomial = ntl->product(ntl->with_roots(roots), other);
        const Word expected = ntl->roots(polynomial);
        on_each_kernel(model, [&](const detail::Field& field) {
          detail::Vector out = field.vector(planted + other_degree);
          Word found = to_word(find_roots(field, out, to_row(field, polynomial)));
          std::sort(found.begin(), found.end());
          EXPECT_EQ(found, expected) << testing::PrintToString(polynomial);
        });
      }
    }
  }
}

}  // namespace
}  // namespace reedbed::test
