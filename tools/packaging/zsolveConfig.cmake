# Defines zsolve::solver, zsolve::encode, zsolve::search and zsolve::cli: see docs/install.md.
include(CMakeFindDependencyMacro)
find_dependency(TBB)
find_dependency(fmt)
find_dependency(nlohmann_json)
include(${CMAKE_CURRENT_LIST_DIR}/zsolveTargets.cmake)
