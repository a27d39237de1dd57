#include "capi/guard.hpp"

#include <new>

namespace reedbed::detail {
namespace {

thread_local char last_error[1024];

}  // namespace

reedbed_status report(reedbed_status status, std::string_view message) noexcept {
  last_error[message.copy(last_error, sizeof last_error - 1)] = '\0';
  return status;
}

reedbed_status guard(FunctionRef<reedbed_status()> body) noexcept {
  try {
    return body();
  } catch (const Error& error) {
    return report(REEDBED_INVALID_ARGUMENT, error.what());
  } catch (const std::bad_alloc&) {
    return report(REEDBED_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return report(REEDBED_INTERNAL_ERROR, error.what());
  } catch (...) {
    return report(REEDBED_INTERNAL_ERROR, "unknown exception");
  }
}

}  // namespace reedbed::detail

const char* reedbed_last_error() { return reedbed::detail::last_error; }
