# Compiles the sources of each folder as one file. Most of the time of a build, and of clang-tidy,
# goes to reading the standard headers again. So names in unnamed namespaces must differ within a
# folder. The kernels are left alone: each has its own flags.
function(reedbed_unify directory)
  get_property(targets DIRECTORY ${directory} PROPERTY BUILDSYSTEM_TARGETS)
  list(REMOVE_ITEM targets reedbed_kernels)
  foreach(target IN LISTS targets)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    list(LENGTH sources count)
    if(count LESS 2)
      continue()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS sources)
      cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${directory} NORMALIZE)
      cmake_path(GET source PARENT_PATH folder)
      cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
      string(MAKE_C_IDENTIFIER ${folder} group)
      # Clang's analyser follows the includes of a file only if it has this in its name. It skips
      # the tests, where every assertion doubles the paths and the sanitizers see the real ones.
      if(NOT folder MATCHES "^tests")
        string(PREPEND group UnifiedSource_)
      endif()
      set_source_files_properties(${source} TARGET_DIRECTORY ${target}
        PROPERTIES UNITY_GROUP ${group})
    endforeach()
  endforeach()
  get_property(children DIRECTORY ${directory} PROPERTY SUBDIRECTORIES)
  foreach(child IN LISTS children)
    reedbed_unify(${child})
  endforeach()
endfunction()
