reedbed_add_library_test(rm
  decode_test.cpp
  encode_test.cpp
  oracle_test.cpp
  resources_test.cpp)

# Apart from the test bodies, so that their loops are optimised.
add_library(rm_test_support OBJECT arrivals.cpp patterns.cpp)
target_link_libraries(rm_test_support PRIVATE reedbed_test_support)
target_link_libraries(rm_test PRIVATE rm_test_support fmt::fmt)
target_sources(reedbed_reference PRIVATE ../reference/reed_muller.cpp)
target_link_libraries(rm_test PRIVATE reedbed_allocations)
