reedbed_add_library_test(list
  cost_test.cpp
  decode_test.cpp
  list_test.cpp
  oracle.cpp
  resources_test.cpp
  samples.cpp
  soft_test.cpp)
target_link_libraries(list_test PRIVATE fmt::fmt)
target_link_libraries(list_test PRIVATE reedbed_allocations)
