cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(CERTMDP_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(certmdp GIT_REPOSITORY ${CERTMDP_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(certmdp)
else()
  find_package(certmdp 1.0 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE certmdp::certmdp)
