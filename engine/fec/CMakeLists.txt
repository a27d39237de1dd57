# In a folder of its own, so that only a program that asks for it finds this fec.h before libfec's.
install(FILES include/fec.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/reedbed-fec)
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
  ${CMAKE_INSTALL_FULL_INCLUDEDIR}/reedbed-fec)

add_library(reedbed_fec_common OBJECT handle.cpp tables.cpp)
target_link_libraries(reedbed_fec_common PRIVATE reedbed::reedbed)

# Shared even in a static build, since they exist to be preloaded.
function(reedbed_add_libfec name author)
  set(target reedbed-${name})
  set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  add_library(${target} SHARED entry_points.cpp $<TARGET_OBJECTS:reedbed_fec_common>)
  add_library(reedbed::${name} ALIAS ${target})
  target_compile_definitions(${target} PRIVATE REEDBED_FEC_DIALECT=k${author})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/reedbed-fec>)
  target_link_libraries(${target} PRIVATE reedbed::reedbed)
  # nodelete: unloading would lose the codes that the library keeps open.
  target_link_options(${target} PRIVATE LINKER:--version-script=${exports} LINKER:-z,nodelete)
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name}
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}
    LIBRARY_OUTPUT_DIRECTORY $<TARGET_PROPERTY:reedbed,BINARY_DIR>
    INSTALL_RPATH $ORIGIN
    LINK_DEPENDS ${exports})
  install(TARGETS ${target} EXPORT reedbed-targets)
  configure_file(fec.pc.in ${target}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${target}.pc
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

reedbed_add_libfec(fec Debian)
reedbed_add_libfec(fec-karn Karn)
