# Gives `target` the project's compiler settings.
function(certmdp_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_definitions(${target} PRIVATE CERTMDP_VERSION="${PROJECT_VERSION}")
  # The error bounds for doubles count every rounding, so the compiler may not fuse operations by itself.
  # To vectorize the filter's lanes it must compute both sides of a branch, which it does only if nothing traps.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -ffp-contract=off -fopenmp-simd -fno-trapping-math
                         $<$<BOOL:${CERTMDP_WARNINGS_AS_ERRORS}>:-Werror>)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD ${CERTMDP_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# Adds the sources under these folders to `target` as one unit of compilation. Every unit costs several seconds for its
# headers, so there are few. Names in anonymous namespaces must be unique within a unit.
function(certmdp_add_unit target)
  list(TRANSFORM ARGN REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/\\0/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  string(MAKE_C_IDENTIFIER "${ARGV1}" group)
  target_sources(${target} PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
endfunction()

# For code whose speed does not matter: optimizing it fully would take most of the build's time.
function(certmdp_optimize_lightly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()
