#include "io/input.hpp"

#include "message.hpp"

namespace reedbed::cli {

Input::Input(const std::optional<std::string>& path, FileClaims& claims) {
  if (!path && ::isatty(STDIN_FILENO) != 0) {
    fail("there is no input, and standard input is a terminal; name a file or pipe one in");
  }
  const bool standard = !path || *path == "-";
  name_ = standard ? kStandardInput : fmt::format("'{}'", *path);
  file_ = Descriptor(standard ? ::dup(STDIN_FILENO) : ::open(path->c_str(), O_RDONLY | O_NOCTTY));
  struct stat status {};
  if (file_.get() < 0 || ::fstat(file_.get(), &status) != 0) fail_to("read", name_);
  if (S_ISDIR(status.st_mode)) fail("cannot read {}: it is a directory; name a file", name_);
  claims.read(status, name_);
  file_.widen_pipe();
  // Standard input may be partly read already, and files in /proc claim to be empty.
  const off_t start = ::lseek(file_.get(), 0, SEEK_CUR);
  if (S_ISREG(status.st_mode) && start >= 0 && start < status.st_size) {
    size_ = status.st_size - start;
  }
}

std::size_t Input::read(std::span<std::uint8_t> buffer) {
  while (true) {
    const ssize_t size = ::read(file_.get(), buffer.data(), buffer.size());
    if (size >= 0) {
      bytes_read_ += size;
      return size;
    }
    const bool again = errno == EINTR || (errno == EAGAIN && file_.wait_for(POLLIN));
    if (!again) fail_to("read", name_);
  }
}

std::size_t Input::fill(std::span<std::uint8_t> buffer) {
  std::size_t filled = 0;
  while (filled < buffer.size()) {
    const std::size_t size = read(buffer.subspan(filled));
    if (size == 0) break;
    filled += size;
  }
  return filled;
}

bool Input::ready_by(std::chrono::steady_clock::time_point deadline) const {
  const auto left =
      std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now());
  return file_.wait_for(POLLIN, left.count() > 0 ? static_cast<int>(left.count()) : 0);
}

}  // namespace reedbed::cli
