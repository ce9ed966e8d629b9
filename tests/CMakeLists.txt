find_package(GTest REQUIRED)
find_library(RAPIDCHECK_LIBRARY rapidcheck REQUIRED)
include(GoogleTest)

# Tests spend their time in the libraries, so they are compiled for a quick build.
add_compile_options(-O0 -fno-lto)
add_compile_definitions(ZSOLVE_BINARY_DIR="${PROJECT_BINARY_DIR}"
                        ZSOLVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
zsolve_library(test_support tests/support zsolve_encode zsolve_process GTest::gtest_main
               GTest::gmock ${RAPIDCHECK_LIBRARY})

function(zsolve_tests name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${name} ${sources})
  zsolve_unite(${name})
  target_link_libraries(${name} test_support ${ARGN})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)
endfunction()

zsolve_tests(solver_tests solver)
zsolve_tests(encode_tests encode)
zsolve_tests(search_tests search zsolve_search)
zsolve_tests(bench_tests bench zsolve_bench)
zsolve_tests(zcheck_tests tools/zcheck zcheck_core)
zsolve_tests(zsolve_tests tools/zsolve zsolve_cli)
