cmake_minimum_required(VERSION 3.25)
project(certmdp VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Rigorous checks for entropy-regularized continuous-time Markov decision processes")

option(CERTMDP_BUILD_COMMAND "Build the certmdp command, which needs GiNaC and RapidCheck" ${PROJECT_IS_TOP_LEVEL})
option(CERTMDP_BUILD_TESTS "Build the tests" OFF)
option(CERTMDP_WARNINGS_AS_ERRORS "Stop at any warning" OFF)
option(CERTMDP_UNITY "Compile each folder as one unit, which is several times faster" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

add_subdirectory(src)
if(CERTMDP_BUILD_COMMAND)
  add_subdirectory(proofs_checks)
  add_subdirectory(property_tests)
  add_subdirectory(app)
endif()
if(CERTMDP_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
