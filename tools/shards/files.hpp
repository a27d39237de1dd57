// Reading around bad sectors, and writing so that a crash loses nothing.
#pragma once

#include <sys/stat.h>

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/descriptor.hpp"
#include "shards/hash.hpp"

namespace reedbed::cli::shards {

inline constexpr std::string_view kTemporaryPrefix = ".reedbed-";

// In quotes, with control characters hidden: the names in a folder are anybody's.
[[nodiscard]] std::string shown(std::string_view path);
[[nodiscard]] bool is_taken(const std::string& path);
// The sorted names in a folder.
[[nodiscard]] std::vector<std::string> names_in(const std::string& folder);
// Returns less than the buffer's size at the end of the file or at an error.
[[nodiscard]] std::size_t read_at(const Descriptor& file, std::uint64_t offset,
                                  std::span<std::uint8_t> buffer);
// Puts on the disk the folder that holds `path`.
void sync_name(const std::string& path);

// A file that gets its name only when it is whole and on the disk. Unlike Output, it is written in
// any order, hundreds at a time. Every failure throws.
class NewFile {
 public:
  enum class Existing { kRefuse, kReplace };

  // Takes the owner and permissions of `model`, if there is one.
  NewFile(std::string target, Existing existing, const std::optional<struct stat>& model = {});
  NewFile(const NewFile&) = delete;
  NewFile& operator=(const NewFile&) = delete;
  ~NewFile();

  void write_at(std::uint64_t offset, Bytes bytes);
  // Syncs all before it names any, so that a full disk is found before anything changes.
  static void commit(std::deque<NewFile>& files);

 private:
  void take_name();

  std::string target_;
  Existing existing_;
  std::string temporary_;  // empty while the file has no name, so that even kill -9 removes it
  Descriptor file_;
};

}  // namespace reedbed::cli::shards
