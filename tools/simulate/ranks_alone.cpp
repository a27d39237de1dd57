#include <cstdlib>
#include <cstring>

#include "message.hpp"
#include "simulate/ranks.hpp"

namespace reedbed::cli {

Ranks::Ranks() {
  const char* size = std::getenv("OMPI_COMM_WORLD_SIZE");
  if (size == nullptr || std::strcmp(size, "1") == 0) return;
  fail(
      "mpirun started {} ranks, but this build has no MPI, so each would run the same words; "
      "build with -DREEDBED_MPI=ON",
      size);
}

Ranks::~Ranks() = default;

void Ranks::gather(const void* mine, void* all, std::size_t bytes) {
  std::memcpy(all, mine, bytes);
}

}  // namespace reedbed::cli
