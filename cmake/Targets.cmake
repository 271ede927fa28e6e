# Gives `target` the project's compiler settings.
function(certmdp_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_definitions(${target} PRIVATE CERTMDP_VERSION="${PROJECT_VERSION}")
  # The error bounds for doubles count every rounding, so the compiler may not fuse operations by itself.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -ffp-contract=off
                         $<$<BOOL:${CERTMDP_WARNINGS_AS_ERRORS}>:-Werror>)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD ${CERTMDP_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# Adds the sources of each folder to `target` as one unit of compilation. Names in anonymous namespaces must
# therefore be unique within a folder.
function(certmdp_add_folders target)
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
    string(MAKE_C_IDENTIFIER "${folder}" group)
    target_sources(${target} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# The same for every folder directly under `parent`, but those after EXCEPT.
function(certmdp_add_subfolders target parent)
  cmake_parse_arguments(PARSE_ARGV 2 "" "" "" EXCEPT)
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}/${parent}/*/*.cpp")
  list(TRANSFORM sources REPLACE "/[^/]*$" "")
  list(REMOVE_DUPLICATES sources)
  list(REMOVE_ITEM sources ${_EXCEPT})
  certmdp_add_folders(${target} ${sources})
endfunction()

# For code whose speed does not matter: optimizing it fully would take most of the build's time.
function(certmdp_optimize_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()
