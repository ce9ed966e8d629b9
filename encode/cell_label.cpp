#include "encode/cell_label.hpp"

#include <fmt/core.h>

namespace zsolve {

std::string function_name(const Problem& problem) {
  return problem.a == problem.b ? fmt::format("z{}", problem.a)
                                : fmt::format("z{}x{}", problem.a, problem.b);
}

std::string cell_label(const Problem& problem) {
  return fmt::format("{}({},{})", function_name(problem), problem.m, problem.n);
}

}  // namespace zsolve
