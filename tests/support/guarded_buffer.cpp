#include "support/guarded_buffer.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

namespace reedbed::test {
namespace {

constexpr std::uint8_t kSlack = 0xc3;

void protect(std::span<std::uint8_t> pages, int protection) {
  if (mprotect(pages.data(), pages.size(), protection) != 0) {
    throw std::system_error(errno, std::generic_category(), "mprotect");
  }
}

bool is_slack(const std::uint8_t* first, const std::uint8_t* last) {
  return std::count(first, last, kSlack) == last - first;
}

}  // namespace

GuardedBuffer::GuardedBuffer(std::span<const std::uint8_t> contents, Placement placement,
                             Access access) {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  const std::size_t inner = ((contents.size() + placement.gap) / page + 1) * page;
  void* start = mmap(nullptr, inner + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "mmap");
  mapping_ = {static_cast<std::uint8_t*>(start), inner + 2 * page};
  between_guards_ = mapping_.subspan(page, inner);
  bytes_ = between_guards_.subspan(
      placement.at_end ? inner - placement.gap - contents.size() : placement.gap, contents.size());

  protect(between_guards_, PROT_READ | PROT_WRITE);
  std::ranges::fill(between_guards_, kSlack);
  std::ranges::copy(contents, bytes_.begin());
  if (access == Access::kReadOnly) protect(between_guards_, PROT_READ);
}

GuardedBuffer::~GuardedBuffer() { munmap(mapping_.data(), mapping_.size()); }

bool GuardedBuffer::holds_only(std::span<const std::uint8_t> expected) const {
  return std::ranges::equal(bytes_, expected) && is_slack(between_guards_.data(), bytes_.data()) &&
         is_slack(bytes_.data() + bytes_.size(), between_guards_.data() + between_guards_.size());
}

}  // namespace reedbed::test
