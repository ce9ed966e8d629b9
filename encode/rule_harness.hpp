#pragma once

#include <vector>

#include "encode/problem.hpp"
#include "encode/techniques.hpp"
#include "solver/harness.hpp"
#include "solver/propagators/shape.hpp"

namespace zsolve {

/// Runs one rule alone through the harness, against the models of a case. The report's failure
/// names the first wrong reason or justification. Throws Error if the case has more than 24 cells,
/// more than 8 rows, or given rows.
HarnessReport check_rule(const UserRule& rule, const Shape& shape, HarnessOptions options = {});

/// Cases of that size with the most ones possible and with one fewer, and with exact smaller
/// bounds. Each has a model. Their sums are open, fixed for the rows, or all fixed. Throws Error
/// above 24 cells or 6 columns.
std::vector<Shape> small_cases(const Problem& problem);

}  // namespace zsolve
