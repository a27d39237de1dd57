#pragma once

#include <sys/stat.h>

#include <string>
#include <vector>

namespace reedbed::cli {

inline constexpr const char* kStandardInput = "standard input";

// The files of one run, by inode, so that no link, alias or redirection lets an output land on an
// input or on another output. Each method throws on a clash.
class FileClaims {
 public:
  void read(const struct stat& file, const std::string& name);
  void write(const struct stat& file, const std::string& name);
  // For a file that does not exist yet.
  void create(const struct stat& directory, const std::string& leaf, const std::string& name);

 private:
  struct Claim {
    dev_t device;
    ino_t inode;
    std::string leaf;
    std::string name;
    bool written;
  };
  void add(const struct stat& file, const std::string& leaf, const std::string& name, bool written);

  std::vector<Claim> claims_;
};

}  // namespace reedbed::cli
