#pragma once

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <utility>

namespace reedbed::cli {

// Owns a file descriptor. Negative when it has none.
class Descriptor {
 public:
  explicit Descriptor(int fd = -1) : fd_(fd) {}
  Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(fd_, other.fd_);
    return *this;
  }
  ~Descriptor() { close(); }

  [[nodiscard]] int get() const { return fd_; }

  // False if the system reports a write that it had put off and then could not do.
  bool close() { return fd_ < 0 || ::close(std::exchange(fd_, -1)) == 0; }

  // False if the time ran out. A negative time is no limit.
  [[nodiscard]] bool wait_for(short events, int milliseconds = -1) const {
    pollfd request{fd_, events, 0};
    return ::poll(&request, 1, milliseconds) != 0;
  }

  // A pipe holds 64 KiB by default, so its two ends would take turns many times in each chunk.
  // Harmless where it is refused, as it is for anything but a pipe.
  void widen_pipe() const { ::fcntl(fd_, F_SETPIPE_SZ, 1 << 20); }

 private:
  int fd_;
};

}  // namespace reedbed::cli
