#pragma once

#include <fmt/core.h>

#include <string>

#include "encode/problem.hpp"

namespace zsolve {

/// The value of `--minor` for the problem: "3", or "3x4".
inline std::string minor_title(const Problem& problem) {
  return problem.a == problem.b ? std::to_string(problem.a)
                                : fmt::format("{}x{}", problem.a, problem.b);
}

/// "z3(11,11)", or "z3x4(9,11)".
inline std::string cell_title(const Problem& problem) {
  return fmt::format("z{}({},{})", minor_title(problem), problem.m, problem.n);
}

}  // namespace zsolve
