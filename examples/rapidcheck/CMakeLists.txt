cmake_minimum_required(VERSION 3.25)
project(solver_test LANGUAGES CXX)

find_package(certmdp REQUIRED)
find_package(Catch2 2 REQUIRED)
find_package(rapidcheck REQUIRED)

add_executable(solver_test solver_test.cpp)
target_link_libraries(solver_test PRIVATE certmdp::certmdp Catch2::Catch2WithMain rapidcheck)
