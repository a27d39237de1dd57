# A user's project. check_install.sh builds it against an installed copy of reedbed.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

find_package(reedbed REQUIRED)
add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE reedbed::reedbed)
