# Gives `target` the project's compiler settings.
function(certmdp_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_definitions(${target} PRIVATE CERTMDP_VERSION="${PROJECT_VERSION}")
  # The error bounds for doubles count every rounding, so the compiler may not fuse operations by itself.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -ffp-contract=off
                         $<$<BOOL:${CERTMDP_WARNINGS_AS_ERRORS}>:-Werror>)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD ${CERTMDP_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# Adds the sources of each folder to `target` as one unit of compilation, with those of the folders under it if WHOLE
# is given. Names in anonymous namespaces must therefore be unique within a unit.
function(certmdp_add_folders target)
  cmake_parse_arguments(PARSE_ARGV 1 ADD WHOLE "" "")
  foreach(folder IN LISTS ADD_UNPARSED_ARGUMENTS)
    if(ADD_WHOLE)
      file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
    else()
      file(GLOB sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
    endif()
    string(MAKE_C_IDENTIFIER "${folder}" group)
    target_sources(${target} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# The same for every folder directly under `parent`. Further arguments go to certmdp_add_folders.
function(certmdp_add_subfolders target parent)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/${parent}" "${CMAKE_CURRENT_SOURCE_DIR}/${parent}/*.cpp")
  list(FILTER sources INCLUDE REGEX "/")
  list(TRANSFORM sources REPLACE "/.*" "")
  list(REMOVE_DUPLICATES sources)
  list(TRANSFORM sources PREPEND "${parent}/")
  certmdp_add_folders(${target} ${sources} ${ARGN})
endfunction()

# For code whose speed does not matter: optimizing it fully would take most of the build's time.
function(certmdp_optimize_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()
