reedbed_add_library_test(simulate
  command_test.cpp parts_test.cpp referee_test.cpp ../command.cpp ../json.cpp)
add_dependencies(simulate_test reedbed_cli)
target_link_libraries(simulate_test PRIVATE reedbed_simulator nlohmann_json::nlohmann_json)

# An emulator would be preloaded in place of the command, and a sanitizer insists on being first.
set(faulty_decode "")
if(BUILD_SHARED_LIBS AND NOT CMAKE_CROSSCOMPILING AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  add_library(faulty_decode MODULE faulty_decode.cpp)
  target_link_libraries(faulty_decode PRIVATE reedbed::reedbed ${CMAKE_DL_LIBS})
  add_dependencies(simulate_test faulty_decode)
  set(faulty_decode $<TARGET_FILE:faulty_decode>)
endif()
target_compile_definitions(simulate_test PRIVATE
  "REEDBED_COMMAND=\"${emulator} '$<TARGET_FILE:reedbed_cli>'\""
  "REEDBED_FAULTY_DECODE=\"${faulty_decode}\"")

if(REEDBED_MPI AND BUILD_SHARED_LIBS)
  add_test(NAME two_ranks COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/two_ranks.sh ${MPIEXEC_EXECUTABLE}
    $<TARGET_FILE:reedbed_cli> $<TARGET_SONAME_FILE:reedbed>)
  set_tests_properties(two_ranks PROPERTIES TIMEOUT 120)
endif()
