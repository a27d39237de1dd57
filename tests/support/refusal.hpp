#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>

namespace reedbed::test {

// Whether `action` throws reedbed::Error with all of `phrases` in its message.
[[nodiscard]] testing::AssertionResult refused(const std::function<void()>& action,
                                               std::initializer_list<std::string_view> phrases);

// Fails the test unless opening the code is refused in that way.
void expect_refused(const std::string& spec, std::initializer_list<std::string_view> phrases);

}  // namespace reedbed::test
