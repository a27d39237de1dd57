#include "field/fields.hpp"

#include <reedbed/catalog.hpp>

#include <map>
#include <memory>
#include <tuple>

#include "support/random_codes.hpp"

namespace reedbed::test {

std::vector<reference::Field> sample_fields(Random& random) {
  std::vector<reference::Field> fields{reference::Field(0x11b), reference::Field(0x11d)};
  for (const unsigned bits : {1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 12, 13, 14, 15, 16, 17, 24, 31, 32}) {
    fields.push_back(random_field(std::uint64_t{1} << bits, random));
  }
  for (const std::uint64_t q :
       {0x10000ULL, 0x100000000ULL, 3ULL, 5ULL, 251ULL, 257ULL, 929ULL, 32749ULL, 32771ULL,
        65521ULL, 65537ULL, 998244353ULL, 2147483647ULL}) {
    fields.push_back(reference::Field::of_size(q));
  }
  for (const std::uint64_t q : {9, 125, 243, 2401, 59049, 63001}) {
    fields.push_back(random_field(q, random));
  }
  return fields;
}

void on_each_kernel(const reference::Field& field,
                    const std::function<void(const detail::Field&)>& check) {
  using Key = std::tuple<std::uint32_t, std::uint64_t, std::string_view>;
  static std::map<Key, std::unique_ptr<const detail::Field>> built;
  for (const KernelInfo& kernel : kernels()) {
    if (!kernel.supported || testing::Test::HasFailure()) continue;
    SCOPED_TRACE(testing::Message()
                 << "q=" << field.size() << ",poly=" << field.poly() << " on " << kernel.name);
    auto& subject = built[{field.prime(), field.poly(), kernel.name}];
    if (!subject) {
      subject = std::make_unique<detail::Field>(detail::Modulus(field.prime(), field.poly()),
                                                detail::choose_kernel(kernel.name));
    }
    check(*subject);
    if (field.prime() != 2 && field.size() != field.prime()) return;
  }
}

Word edgy_word(std::size_t size, std::uint64_t q, Random& random) {
  const std::uint64_t edges[] = {0, 1, q / 2, q - 2, q - 1, q - 1};
  Word word(size);
  for (Symbol& each : word) {
    each = random.one_in(4) ? static_cast<Symbol>(edges[random.below(std::size(edges))])
                            : random.symbol(q);
  }
  return word;
}

detail::Vector to_row(const detail::Field& field, WordView word) {
  detail::Vector row = field.vector(word.size());
  for (std::size_t i = 0; i < word.size(); ++i) row.set(i, word[i]);
  return row;
}

Word to_word(detail::ConstRow row) {
  Word word(row.size());
  for (std::size_t i = 0; i < word.size(); ++i) word[i] = row[i];
  return word;
}

testing::AssertionResult holds(detail::ConstRow row, WordView expected) {
  if (row.size() != expected.size()) {
    return testing::AssertionFailure() << row.size() << " elements, not " << expected.size();
  }
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (row[i] == expected[i]) continue;
    return testing::AssertionFailure() << "element " << i << " of " << row.size() << " is "
                                       << row[i] << ", not " << expected[i];
  }
  return testing::AssertionSuccess();
}

}  // namespace reedbed::test
