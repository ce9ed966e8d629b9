cmake_minimum_required(VERSION 3.25)
project(cross_cut LANGUAGES CXX)
find_package(zsolve 1 REQUIRED)

add_executable(zsolve-cross main.cpp)
target_link_libraries(zsolve-cross zsolve::cli)
add_executable(check-cross check.cpp)
target_link_libraries(check-cross zsolve::encode)
include(tests.cmake OPTIONAL)
