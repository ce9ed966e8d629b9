#pragma once

#include <functional>
#include <vector>

#include "encode/matrix.hpp"
#include "encode/problem.hpp"
#include "encode/smaller_bounds.hpp"

// Oracles that use the definition of z and nothing of the solver.

namespace zsolve::test {

/// z by exhaustive search over sorted lines. Quick while the shorter side is at most 5 and the
/// longer at most 7.
int brute_force_z(const Problem& problem);

/// Visits every admissible matrix with exactly `ones` ones, isomorphic ones too. Quick up to about
/// 20 cells, and 25 near the maximum.
void for_each_admissible(const Problem& problem, int ones,
                         const std::function<void(const Matrix&)>& visit);

/// The exact values of all proper submatrices, by `brute_force_z`.
std::vector<Dependency> brute_force_dependencies(const Problem& problem);

/// The upper bounds that the paper's tables give for proper submatrices, marked as assumed.
std::vector<Dependency> paper_dependencies(const Problem& problem);

/// The paper's exact value. Throws if it has none.
int paper_z(const Problem& problem);

}  // namespace zsolve::test
