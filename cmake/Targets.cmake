# Gives `target` the project's compiler settings.
function(certmdp_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_definitions(${target} PRIVATE CERTMDP_VERSION="${PROJECT_VERSION}")
  # The error bounds for doubles count every rounding, so the compiler may not fuse operations by itself.
  # To vectorize a loop it must compute both sides of a branch, which it does only if nothing traps.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -ffp-contract=off -fopenmp-simd -fno-trapping-math
                         $<$<BOOL:${CERTMDP_WARNINGS_AS_ERRORS}>:-Werror>)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

# Adds the sources under these folders to `target`, as one unit of compilation, since every unit costs seconds for its
# headers. With APART each file is a unit, so that a private name in one cannot change the meaning of another.
function(certmdp_add_sources target)
  cmake_parse_arguments(PARSE_ARGV 1 option APART "" "")
  list(TRANSFORM option_UNPARSED_ARGUMENTS REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/\\0/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  target_sources(${target} PRIVATE ${sources})
  if(NOT option_APART OR CERTMDP_UNITY)
    list(GET option_UNPARSED_ARGUMENTS 0 first_folder)
    string(MAKE_C_IDENTIFIER "${first_folder}" group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endif()
endfunction()

# For code whose speed does not matter: optimizing it fully would take most of the build's time.
function(certmdp_optimize_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()
