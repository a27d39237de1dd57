# One C program, built against Debian's header and library and against ours.
add_executable(fec_sweep_debian sweep.c)
target_link_libraries(fec_sweep_debian PRIVATE ${FEC_LIBRARY})
add_executable(fec_sweep_reedbed sweep.c)
target_link_libraries(fec_sweep_reedbed PRIVATE reedbed::fec)
set_target_properties(fec_sweep_debian fec_sweep_reedbed PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)

set(compare ${CMAKE_CURRENT_SOURCE_DIR}/compare_sweeps.sh)
set(debian ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:fec_sweep_debian>)
add_test(NAME fec_linked COMMAND ${compare} ${debian} --
  ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:fec_sweep_reedbed>)
# The variable would reach the emulator, or put the library before a sanitizer's runtime.
if(CMAKE_CROSSCOMPILING OR CMAKE_C_FLAGS MATCHES "-fsanitize")
  message(STATUS "Cross or sanitized build: the LD_PRELOAD test is left out")
else()
  add_test(NAME fec_preloaded COMMAND ${compare} ${debian} --
    env LD_PRELOAD=$<TARGET_FILE:reedbed-fec> ${debian})
endif()

add_test(NAME fec_exports COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_exports.sh ${CMAKE_NM}
  ${FEC_LIBRARY} $<TARGET_FILE:reedbed-fec> $<TARGET_FILE:reedbed-fec-karn>)

reedbed_add_library_test(fec drop_in_test.cpp)
add_dependencies(fec_test reedbed-fec reedbed-fec-karn)
target_link_libraries(fec_test PRIVATE ${FEC_LIBRARY} ${CMAKE_DL_LIBS} Threads::Threads)
target_compile_definitions(fec_test PRIVATE
  REEDBED_FEC="$<TARGET_FILE:reedbed-fec>" REEDBED_FEC_KARN="$<TARGET_FILE:reedbed-fec-karn>")
# It loads both libraries, and each defines libfec's tables.
set_tests_properties(fec PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_odr_violation=0)
