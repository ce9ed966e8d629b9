#pragma once

#include <string>

#include "encode/problem.hpp"

namespace zsolve {

/// "z3", or "z2x3" if the minor is not square.
std::string function_name(const Problem& problem);
/// "z3(11,11)"
std::string cell_label(const Problem& problem);

}  // namespace zsolve
