#include "io/side_reader.hpp"

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "message.hpp"

namespace reedbed::cli {

template <class T>
SideReader<T>::SideReader(const std::string& path, SideRule rule,
                          std::optional<std::uint64_t> symbols, FileClaims& claims)
    : file_(path, claims), rule_(std::move(rule)) {
  const auto bytes = file_.size();
  if (bytes && symbols && *bytes != *symbols * bytes_per_symbol()) {
    refuse(counted(*bytes, "byte"), counted(*symbols, "symbol"));
  }
}

template <class T>
std::span<const T> SideReader<T>::next(std::size_t symbols) {
  buffer_.resize(symbols * rule_.values_per_symbol);
  const std::size_t wanted = symbols * bytes_per_symbol();
  const std::size_t size = file_.fill({reinterpret_cast<std::uint8_t*>(buffer_.data()), wanted});
  if (size < wanted) refuse(counted(offset_ + size, "byte"), "more symbols");
  if constexpr (std::is_floating_point_v<T>) {
    const auto nan = std::ranges::find_if(buffer_, [](T value) { return std::isnan(value); });
    if (nan != buffer_.end()) {
      fail("{}: the value at byte offset {} is not a number; write 0 where nothing is known",
           file_.name(), offset_ + (nan - buffer_.begin()) * sizeof(T));
    }
  }
  offset_ += size;
  return buffer_;
}

template <class T>
void SideReader<T>::expect_end() {
  std::uint8_t extra = 0;
  if (file_.read({&extra, 1}) != 0) {
    refuse("more than " + counted(offset_, "byte"),
           counted(offset_ / bytes_per_symbol(), "symbol"));
  }
}

template <class T>
void SideReader<T>::refuse(const std::string& bytes, const std::string& symbols) const {
  fail("{}, but {} has {} and the input has {}", rule_.text, file_.name(), bytes, symbols);
}

template class SideReader<std::uint8_t>;
template class SideReader<float>;

}  // namespace reedbed::cli
