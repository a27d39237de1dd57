#include "io/file_claims.hpp"

#include "message.hpp"

namespace reedbed::cli {

void FileClaims::read(const struct stat& file, const std::string& name) {
  add(file, "", name, false);
}

void FileClaims::write(const struct stat& file, const std::string& name) {
  add(file, "", name, true);
}

void FileClaims::create(const struct stat& directory, const std::string& leaf,
                        const std::string& name) {
  add(directory, leaf, name, true);
}

void FileClaims::add(const struct stat& file, const std::string& leaf, const std::string& name,
                     bool written) {
  // What is written to a terminal, /dev/null or a socket is not what is read from it.
  if (S_ISCHR(file.st_mode) || S_ISSOCK(file.st_mode)) return;
  for (const Claim& other : claims_) {
    if (other.device != file.st_dev || other.inode != file.st_ino || other.leaf != leaf) continue;
    if (written && other.written) {
      fail("two outputs, {} and {}, are the same file; give each its own", other.name, name);
    }
    if (written || other.written) {
      fail("the output ({}) is the same file as an input ({}); write to another file",
           written ? name : other.name, written ? other.name : name);
    }
    // A file can be opened twice, but a pipe and standard input have one position.
    if (S_ISFIFO(file.st_mode) || (name == kStandardInput && other.name == name)) {
      fail("two inputs would both read {}; put one of them in a file", name);
    }
  }
  claims_.push_back({file.st_dev, file.st_ino, leaf, name, written});
}

}  // namespace reedbed::cli
