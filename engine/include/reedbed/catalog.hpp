#pragma once

#include <reedbed/export.h>

#include <span>
#include <string_view>

namespace reedbed {

/// A standard's code under a short name.
struct Preset {
  std::string_view name;
  std::string_view spec;  ///< what the name stands for; without n and k where the user gives them
  std::string_view description;
};

/// One build of the vector code.
struct KernelInfo {
  std::string_view name;
  bool supported;  ///< whether this CPU and operating system can run it
};

[[nodiscard]] REEDBED_API std::span<const Preset> presets() noexcept;

/// The kernels built for this architecture, slowest first.
[[nodiscard]] REEDBED_API std::span<const KernelInfo> kernels() noexcept;

/// The kernel that REEDBED_KERNEL names, or else the fastest supported one. Throws Error if the
/// variable names a kernel that cannot run here.
[[nodiscard]] REEDBED_API std::string_view default_kernel();

[[nodiscard]] REEDBED_API std::string_view version() noexcept;

}  // namespace reedbed
