#include "support/refusal.hpp"

#include <reedbed/code.hpp>

namespace reedbed::test {

testing::AssertionResult refused(const std::function<void()>& action,
                                 std::initializer_list<std::string_view> phrases) {
  try {
    action();
  } catch (const Error& error) {
    const std::string_view message = error.what();
    for (const std::string_view phrase : phrases) {
      if (message.find(phrase) != std::string_view::npos) continue;
      return testing::AssertionFailure() << "'" << phrase << "' is not in: " << message;
    }
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "it was accepted";
}

void expect_refused(const std::string& spec, std::initializer_list<std::string_view> phrases) {
  EXPECT_TRUE(refused([&] { (void)Code(spec); }, phrases)) << spec;
}

}  // namespace reedbed::test
