reedbed_add_library_test(ccsds downlink.cpp frames_test.cpp)
target_compile_definitions(ccsds_test PRIVATE "REEDBED_CAPTURES=\"${REEDBED_CAPTURES}\"")
