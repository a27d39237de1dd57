find_package(Threads REQUIRED)

# What the tests and the plots of docs/ use too.
add_library(reedbed_simulator STATIC
  differences.cpp interval.cpp plot.cpp quoting.cpp referee.cpp sweep.cpp)
target_link_libraries(reedbed_simulator PUBLIC reedbed_cli_parts)
# Below -O3, GCC does not vectorise a loop of unknown length.
set_source_files_properties(differences.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)

# A target of its own, so that the option recompiles one file.
if(REEDBED_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  add_library(reedbed_ranks STATIC ranks_mpi.cpp)
  target_link_libraries(reedbed_ranks PRIVATE MPI::MPI_CXX)
else()
  add_library(reedbed_ranks STATIC ranks_alone.cpp)
endif()
target_link_libraries(reedbed_ranks PRIVATE reedbed_cli_parts)

target_sources(reedbed_cli PRIVATE
  experiment.cpp interrupt.cpp rate_plot.cpp record.cpp replay.cpp runner.cpp table.cpp)
target_link_libraries(reedbed_cli PRIVATE reedbed_simulator reedbed_ranks Threads::Threads)
