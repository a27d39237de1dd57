find_package(benchmark REQUIRED)
find_package(Threads REQUIRED)
find_library(FEC_LIBRARY fec REQUIRED)
find_library(ISAL_LIBRARY isal REQUIRED)

add_executable(reedbed_bench
  batch.cpp
  comparison.cpp
  heap.cpp
  libfec.cpp
  main.cpp
  suite.cpp
  table.cpp
  workload.cpp
  families/gf256.cpp
  families/growth.cpp
  families/list.cpp
  families/other_fields.cpp
  families/reed_muller.cpp
  families/storage.cpp)
target_include_directories(reedbed_bench PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(reedbed_bench PRIVATE
  reedbed::reedbed benchmark::benchmark fmt::fmt Threads::Threads ${FEC_LIBRARY} ${ISAL_LIBRARY})

add_executable(noise_acceptance noise_acceptance.cpp)
target_link_libraries(noise_acceptance PRIVATE reedbed::reedbed fmt::fmt)

if(REEDBED_TOOLS)
  add_executable(simulate_speed simulate_speed.cpp)
  add_dependencies(simulate_speed reedbed_cli)
  target_link_libraries(simulate_speed PRIVATE reedbed::reedbed fmt::fmt ${FEC_LIBRARY})
  target_compile_definitions(simulate_speed PRIVATE REEDBED_COMMAND="$<TARGET_FILE:reedbed_cli>")

  add_executable(radius_plot radius_plot.cpp)
  target_link_libraries(radius_plot PRIVATE reedbed_simulator)
endif()
