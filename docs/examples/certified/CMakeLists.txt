cmake_minimum_required(VERSION 3.25)
project(certified_rules LANGUAGES CXX)
find_package(zsolve 1 REQUIRED)

foreach(name cells rows)
  add_executable(zsolve-${name} ${name}.cpp)
  target_link_libraries(zsolve-${name} zsolve::cli)
endforeach()
include(tests.cmake OPTIONAL)
