cmake_minimum_required(VERSION 3.25)
project(zsolve VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Certified Zarankiewicz numbers by CDCL with native propagators")

option(ZSOLVE_NATIVE "Use every instruction of this processor" ON)
option(ZSOLVE_UNITY "Compile each library as one unit" ON)
option(ZSOLVE_TESTS "Build the tests" ON)
option(ZSOLVE_BENCHMARKS "Build the microbenchmarks" OFF)
option(ZSOLVE_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
set(ZSOLVE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
# The build type Checked keeps assertions, and is fast enough to run under sanitizers.
set(CMAKE_CXX_FLAGS_CHECKED "-O1 -g1 -D_GLIBCXX_ASSERTIONS")
include(GNUInstallDirs)

# GCC 12 reports overlapping copies inside std::string that cannot happen (GCC bug 105329).
add_compile_options(-Wall -Wextra -Wshadow -Werror $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(ZSOLVE_NATIVE)
  add_compile_options(-march=native)
elseif(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  add_compile_options(-mpopcnt)
endif()
if(ZSOLVE_SANITIZE)
  add_compile_options(-fsanitize=${ZSOLVE_SANITIZE} -fno-sanitize-recover=all)
  # Instrumented code misleads the flow analysis behind these warnings.
  add_compile_options(
    "$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized;-Wno-array-bounds;-Wno-stringop-overflow>")
  add_link_options(-fsanitize=${ZSOLVE_SANITIZE})
endif()
if(ZSOLVE_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)

# Static C libraries come first: loading the shared ones takes as long as solving a small instance,
# and the shared nauty brings in Cliquer, which is under the GPL.
foreach(name zstd xxhash nauty nettle archive z bz2 lzma lz4)
  find_library(ZSOLVE_LIB_${name} NAMES lib${name}.a ${name} REQUIRED)
endforeach()
set(codec_libraries ${ZSOLVE_LIB_z} ${ZSOLVE_LIB_bz2} ${ZSOLVE_LIB_lzma} ${ZSOLVE_LIB_lz4}
                    ${ZSOLVE_LIB_zstd})

# Parsing headers takes most of a build, so a target's sources are compiled as one unit.
function(zsolve_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${ZSOLVE_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# A library of one source file, or of those under a folder that no other target takes.
function(zsolve_library name path)
  set(sources ${PROJECT_SOURCE_DIR}/${path})
  if(IS_DIRECTORY ${sources})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${sources}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "/(main|bench/process|bench/micro/[^/]*)\\.cpp$")
  endif()
  add_library(${name} STATIC ${sources})
  zsolve_unite(${name})
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_features(${name} PUBLIC cxx_std_20)
  target_link_libraries(${name} PUBLIC ${ARGN})
  string(REPLACE zsolve_ "" export_name ${name})
  set_target_properties(${name} PROPERTIES EXPORT_NAME ${export_name})
endfunction()

zsolve_library(zsolve_solver solver fmt::fmt ${ZSOLVE_LIB_archive} ${codec_libraries}
               ${ZSOLVE_LIB_xxhash})
zsolve_library(zsolve_encode encode zsolve_solver nlohmann_json::nlohmann_json)
zsolve_library(zsolve_search search zsolve_encode TBB::tbb ${ZSOLVE_LIB_nauty})
zsolve_library(zsolve_process bench/process.cpp zsolve_solver)
zsolve_library(zsolve_bench bench zsolve_search zsolve_process)
zsolve_library(zsolve_cli tools/zsolve zsolve_bench $<BUILD_INTERFACE:CLI11::CLI11>)
zsolve_library(zcheck_core tools/zcheck TBB::tbb fmt::fmt nlohmann_json::nlohmann_json CLI11::CLI11
               ${codec_libraries} ${ZSOLVE_LIB_xxhash} ${ZSOLVE_LIB_nettle})
foreach(hot zsolve_solver zcheck_core)
  # GCC 12 hardly vectorises at -O2.
  target_compile_options(${hot} PRIVATE $<$<CONFIG:Release>:-O3>)
  if(ZSOLVE_NATIVE AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
    target_compile_options(${hot} PRIVATE -mprefer-vector-width=512)
  endif()
endforeach()
if(ZSOLVE_SANITIZE MATCHES address AND NOT ZSOLVE_FUZZ)
  # UBSan's checks on every pointer take a third of the build, and ASan finds most of what they do.
  # The solver, which casts pointers, keeps them.
  set(pointer_checks_off -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr)
  add_compile_options(${pointer_checks_off})
  foreach(library zsolve_encode zsolve_search zsolve_bench zsolve_cli zcheck_core)
    target_compile_options(${library} PRIVATE ${pointer_checks_off})
  endforeach()
endif()
add_compile_definitions(ZSOLVE_VERSION="${PROJECT_VERSION}")

# Each tools/zsolve/commands/NAME.cpp defines add_NAME_command; this header lists the names.
file(GLOB command_files CONFIGURE_DEPENDS tools/zsolve/commands/*.cpp)
list(TRANSFORM command_files REPLACE ".*/([a-z_]+)\\.cpp" "X(\\1)")
list(JOIN command_files " " command_list)
file(CONFIGURE OUTPUT generated/command_list.hpp
     CONTENT "#define ZSOLVE_COMMANDS(X) ${command_list}\n")
target_include_directories(zsolve_cli PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_compile_options(zsolve_cli PRIVATE $<IF:$<CONFIG:Release>,-O1,-O0>)

add_executable(zsolve tools/zsolve/main.cpp)
target_link_libraries(zsolve zsolve_cli)
target_link_options(zsolve PRIVATE LINKER:--gc-sections)
add_executable(zcheck tools/zcheck/main.cpp)
target_link_libraries(zcheck zcheck_core)
include(tools/packaging/install.cmake)

if(ZSOLVE_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(ZSOLVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(ZSOLVE_BENCHMARKS)
  find_package(benchmark REQUIRED)
  file(GLOB benchmark_sources CONFIGURE_DEPENDS bench/micro/*.cpp)
  add_executable(zsolve_microbench ${benchmark_sources})
  zsolve_unite(zsolve_microbench)
  target_link_libraries(zsolve_microbench zsolve_search benchmark::benchmark_main)
endif()
