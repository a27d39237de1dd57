include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/reedbed)

install(TARGETS reedbed EXPORT reedbed-targets)
install(DIRECTORY include/reedbed TYPE INCLUDE)
install(EXPORT reedbed-targets NAMESPACE reedbed:: DESTINATION ${package_dir})

configure_file(package/reedbed-config.cmake.in reedbed-config.cmake @ONLY)
write_basic_package_version_file(reedbed-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  ${CMAKE_CURRENT_BINARY_DIR}/reedbed-config.cmake
  ${CMAKE_CURRENT_BINARY_DIR}/reedbed-config-version.cmake
  DESTINATION ${package_dir})

# Relative to the file itself, so that `cmake --install --prefix` may put the tree anywhere.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
  ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(package/reedbed.pc.in reedbed.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/reedbed.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
