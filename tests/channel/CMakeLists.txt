reedbed_add_library_test(channel channel_test.cpp models_test.cpp)
# The generator is header-only, and is checked directly against published vectors.
target_include_directories(channel_test PRIVATE ${PROJECT_SOURCE_DIR}/engine)
