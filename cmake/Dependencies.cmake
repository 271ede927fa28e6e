find_package(Boost 1.74 REQUIRED COMPONENTS filesystem)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus 3.3 REQUIRED)
find_package(ZLIB REQUIRED)

# These ship no CMake package on Debian 12.
find_library(CERTMDP_FLINT flint REQUIRED)
find_library(CERTMDP_GMP gmp REQUIRED)
find_library(CERTMDP_MPFR mpfr REQUIRED)
find_library(CERTMDP_MD md REQUIRED)
# FLINT 3 has Arb inside it; before that, Arb is a library of its own.
find_path(CERTMDP_FLINT3_HEADERS flint/arb.h)
if(NOT CERTMDP_FLINT3_HEADERS)
  find_library(CERTMDP_ARB NAMES flint-arb arb REQUIRED)
endif()

if(CERTMDP_BUILD_COMMAND)
  find_package(CLI11 REQUIRED)
  find_package(rapidcheck REQUIRED)
endif()
