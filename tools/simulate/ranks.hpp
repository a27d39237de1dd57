#pragma once

#include <cstddef>
#include <type_traits>
#include <vector>

namespace reedbed::cli {

// The processes that share a simulation: those that mpirun started, or else this one alone. The
// build chooses between ranks_mpi.cpp and ranks_alone.cpp. Only one may be made in a process.
class Ranks {
 public:
  Ranks();
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  ~Ranks();  // NOLINT(performance-trivially-destructible): not with MPI

  [[nodiscard]] std::size_t index() const { return index_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  // Every rank calls it, and each gets the values of all, in order.
  template <class T>
  requires std::is_trivially_copyable_v<T>
  [[nodiscard]] std::vector<T> exchange(const T& mine) const {
    std::vector<T> all(size_, mine);
    if (size_ > 1) gather(&mine, all.data(), sizeof(T));
    return all;
  }

 private:
  static void gather(const void* mine, void* all, std::size_t bytes);

  std::size_t index_ = 0;
  std::size_t size_ = 1;
};

}  // namespace reedbed::cli
