#include "shards/files.hpp"

#include <dirent.h>

#include <algorithm>
#include <set>

#include "message.hpp"

namespace reedbed::cli::shards {
namespace {

// With its last slash.
std::string folder_of(const std::string& path) {
  const std::size_t slash = path.rfind('/');
  return slash == path.npos ? "./" : path.substr(0, slash + 1);
}

// Offers temporary names beside the target until `create` finds one free.
template <class Create>
std::string create_beside(const std::string& target, Create create) {
  static unsigned serial = 0;
  while (true) {
    std::string path =
        fmt::format("{}{}{}-{}.tmp", folder_of(target), kTemporaryPrefix, ::getpid(), serial++);
    if (create(path.c_str())) return path;
    if (errno != EEXIST) fail_to("create a file in the directory of", shown(target));
  }
}

bool rename_to_free_name(const std::string& from, const std::string& to) {
  if (::renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE) == 0) return true;
  // NFS and some others do not know the flag.
  if (errno != EINVAL && errno != ENOSYS) return false;
  errno = EEXIST;
  return !is_taken(to) && std::rename(from.c_str(), to.c_str()) == 0;
}

}  // namespace

std::string shown(std::string_view path) {
  std::string text(path);
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c == 0x7f; }, '?');
  return "'" + text + "'";
}

bool is_taken(const std::string& path) {
  struct stat status {};
  return ::lstat(path.c_str(), &status) == 0;
}

std::vector<std::string> names_in(const std::string& folder) {
  constexpr std::size_t kMostNames = 10'000;
  const std::unique_ptr<DIR, int (*)(DIR*)> listing(::opendir(folder.c_str()), ::closedir);
  if (!listing) fail_to("read the folder", shown(folder));
  std::vector<std::string> names;
  for (errno = 0; const dirent* entry = ::readdir(listing.get()); errno = 0) {
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..") names.emplace_back(name);
    if (names.size() > kMostNames)
      fail("{} has more than {} files; give the set a folder of its own", shown(folder),
           kMostNames);
  }
  if (errno != 0) fail_to("read the folder", shown(folder));
  std::ranges::sort(names);
  return names;
}

std::size_t read_at(const Descriptor& file, std::uint64_t offset, std::span<std::uint8_t> buffer) {
  std::size_t done = 0;
  while (done < buffer.size()) {
    const ssize_t size =
        ::pread(file.get(), &buffer[done], buffer.size() - done, static_cast<off_t>(offset + done));
    if (size < 0 && errno == EINTR) continue;
    if (size <= 0) break;
    done += size;
  }
  return done;
}

void sync_name(const std::string& path) {
  const Descriptor folder(::open(folder_of(path).c_str(), O_RDONLY | O_DIRECTORY));
  // Some folders may be written but not opened, and some file systems cannot sync one.
  if (folder.get() >= 0 && ::fsync(folder.get()) != 0 && errno != EINVAL)
    fail_to("write the directory of", shown(path));
}

NewFile::NewFile(std::string target, Existing existing, const std::optional<struct stat>& model)
    : target_(std::move(target)), existing_(existing) {
  const mode_t mode = model ? 0600 : 0666;
  // A nameless file can be named only through /proc.
  if (is_taken("/proc/self/fd"))
    file_ = Descriptor(::open(folder_of(target_).c_str(), O_TMPFILE | O_WRONLY, mode));
  if (file_.get() < 0) {
    temporary_ = create_beside(target_, [&](const char* path) {
      file_ = Descriptor(::open(path, O_CREAT | O_EXCL | O_WRONLY, mode));
      return file_.get() >= 0;
    });
  }
  if (!model) return;
  // If the group cannot be kept, its rights must not pass to another group.
  const bool group_kept = ::fchown(file_.get(), model->st_uid, model->st_gid) == 0 ||
                          ::fchown(file_.get(), static_cast<uid_t>(-1), model->st_gid) == 0;
  ::fchmod(file_.get(), model->st_mode & (group_kept ? 0777 : 0707));
}

NewFile::~NewFile() {
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void NewFile::write_at(std::uint64_t offset, Bytes bytes) {
  while (!bytes.empty()) {
    const ssize_t size =
        ::pwrite(file_.get(), bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (size < 0 && errno == EINTR) continue;
    if (size < 0) fail_to("write", shown(target_));
    bytes = bytes.subspan(size);
    offset += size;
  }
}

void NewFile::commit(std::deque<NewFile>& files) {
  for (const NewFile& file : files) {
    if (::fsync(file.file_.get()) != 0) fail_to("write", shown(file.target_));
  }
  for (NewFile& file : files) file.take_name();
  std::set<std::string> folders;
  for (const NewFile& file : files) {
    if (folders.insert(folder_of(file.target_)).second) sync_name(file.target_);
  }
}

void NewFile::take_name() {
  if (temporary_.empty()) {
    const std::string self = fmt::format("/proc/self/fd/{}", file_.get());
    temporary_ = create_beside(target_, [&](const char* path) {
      return ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
    });
  }
  const bool renamed = existing_ == Existing::kReplace
                           ? std::rename(temporary_.c_str(), target_.c_str()) == 0
                           : rename_to_free_name(temporary_, target_);
  if (!renamed) fail_to("write", shown(target_));
  temporary_.clear();
}

}  // namespace reedbed::cli::shards
