#pragma once

#include <string>

#include "io/descriptor.hpp"

namespace reedbed::cli {

// A new file that either takes the place of its target or disappears, even when a signal such as
// Ctrl-C ends the process. Make these before starting any thread.
class TemporaryFile {
 public:
  // Creates the file beside the target, and opens `file` on it. `name` is for messages.
  TemporaryFile(std::string target, std::string name, Descriptor& file);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  void replace_target();

 private:
  std::string target_;
  std::string name_;
  std::string path_;
  bool renamed_ = false;
};

}  // namespace reedbed::cli
