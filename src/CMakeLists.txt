# What the library's inner headers need. The installed header needs none of it.
add_library(certmdp_internals INTERFACE)
target_include_directories(certmdp_internals INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(certmdp_internals INTERFACE
  Boost::headers Boost::filesystem Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json TBB::tbb Threads::Threads
  tomlplusplus::tomlplusplus ZLIB::ZLIB ${CERTMDP_ARB} ${CERTMDP_FLINT} ${CERTMDP_MPFR} ${CERTMDP_GMP} ${CERTMDP_MD})

add_library(certmdp_core STATIC)
certmdp_configure(certmdp_core)
certmdp_add_subfolders(certmdp_core certmdp EXCEPT certmdp/api)
certmdp_add_subfolders(certmdp_core certmdp/reproduce)
target_compile_options(certmdp_core PRIVATE $<$<CONFIG:Release>:-O2>)
target_link_libraries(certmdp_core PUBLIC certmdp_internals)
set_target_properties(certmdp_core PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)

include(${PROJECT_SOURCE_DIR}/cmake/BundleModels.cmake)
certmdp_bundle_models(${CMAKE_CURRENT_BINARY_DIR}/generated/bundled_models.inc)
set_source_files_properties(certmdp/reproduce/bundled_models.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)

# Highway includes this file once for each instruction set.
set_source_files_properties(certmdp/filter/vector_math.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(certmdp_core SYSTEM PRIVATE ${CERTMDP_HIGHWAY_HEADERS})

# The installed library. It exports only the interface of certmdp.hpp, so its users need none of our dependencies' headers.
add_library(certmdp SHARED)
add_library(certmdp::certmdp ALIAS certmdp)
certmdp_configure(certmdp)
certmdp_add_folders(certmdp certmdp/api)
target_sources(certmdp PUBLIC FILE_SET HEADERS FILES certmdp/certmdp.hpp certmdp/input_error.hpp)
target_link_libraries(certmdp PRIVATE certmdp_core)
target_link_options(certmdp PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
set_target_properties(certmdp PROPERTIES CXX_VISIBILITY_PRESET hidden VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
