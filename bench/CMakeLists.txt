find_package(benchmark REQUIRED)
find_library(FEC_LIBRARY fec REQUIRED)

add_executable(reedbed_bench batch.cpp libfec.cpp main.cpp rows.cpp table.cpp)
target_link_libraries(reedbed_bench PRIVATE
  reedbed::reedbed benchmark::benchmark fmt::fmt ${FEC_LIBRARY})
