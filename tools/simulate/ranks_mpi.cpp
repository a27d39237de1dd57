// The only file that uses MPI. Its calls end the job on an error, so none has a status to check.
#include <mpi.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <exception>

#include "simulate/ranks.hpp"

namespace reedbed::cli {
namespace {

// Without a launcher, MPI_Init would start a daemon for the sake of one rank.
bool was_launched() {
  return std::ranges::any_of(std::array{"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK"},
                             [](const char* name) { return std::getenv(name) != nullptr; });
}

}  // namespace

Ranks::Ranks() {
  if (!was_launched()) return;
  int value = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &value);
  MPI_Comm_rank(MPI_COMM_WORLD, &value);
  index_ = value;
  MPI_Comm_size(MPI_COMM_WORLD, &value);
  size_ = value;
}

// A rank that throws would wait here for ever for the others, which wait for it in exchange(). It
// exits without a farewell, and the launcher ends the rest.
Ranks::~Ranks() {
  if (was_launched() && std::uncaught_exceptions() == 0) MPI_Finalize();
}

void Ranks::gather(const void* mine, void* all, std::size_t bytes) {
  const auto count = static_cast<int>(bytes);
  MPI_Allgather(mine, count, MPI_BYTE, all, count, MPI_BYTE, MPI_COMM_WORLD);
}

}  // namespace reedbed::cli
