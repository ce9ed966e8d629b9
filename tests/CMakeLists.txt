find_package(GTest REQUIRED)
find_library(RAPIDCHECK_LIBRARY rapidcheck REQUIRED)
include(GoogleTest)

# Tests spend their time in the libraries, so they are compiled for a quick build.
add_compile_options(-O0)
add_compile_definitions(ZSOLVE_BINARY_DIR="${PROJECT_BINARY_DIR}"
                        ZSOLVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
zsolve_library(test_support tests/support zsolve_search GTest::gtest_main GTest::gmock
               ${RAPIDCHECK_LIBRARY})
target_precompile_headers(test_support PRIVATE <gtest/gtest.h> <gmock/gmock.h> <nlohmann/json.hpp>
                          <fmt/format.h> <filesystem> <fstream> <random> <thread>)

function(zsolve_tests name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(${name} ${sources})
    target_link_libraries(${name} test_support ${ARGN})
    target_precompile_headers(${name} REUSE_FROM test_support)
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)
  endif()
endfunction()

zsolve_tests(solver_tests solver)
zsolve_tests(encode_tests encode)
zsolve_tests(search_tests search)
zsolve_tests(zcheck_tests tools/zcheck zcheck_core)
zsolve_tests(zsolve_tests tools/zsolve)
