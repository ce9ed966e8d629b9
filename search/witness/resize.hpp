#pragma once

#include "encode/matrix.hpp"
#include "encode/problem.hpp"
#include "search/combinatorics/budget.hpp"
#include "search/combinatorics/random.hpp"

namespace zsolve {

/// A heavy submatrix of `host` with at most that many rows and columns. It starts from the heaviest
/// rows, and tries up to `swaps` exchanges of a row.
Matrix heavy_submatrix(const Matrix& host, int rows, int cols, int swaps, Random& random,
                       Budget& budget);

/// An admissible matrix no larger than the problem, extended to its size. Each new line is the
/// heaviest that fits; then every line is replaced by the heaviest that fits, while that gains.
/// Without budget, or past 64 lines, a new line has one less than the minor's side.
Matrix extended(const Matrix& matrix, const Problem& problem, Random& random, Budget& budget);

/// An admissible matrix with a few random lines cleared and then filled as by `extended`.
/// Needs sides of at most 64.
Matrix refilled(const Matrix& matrix, const Problem& problem, Random& random, Budget& budget);

}  // namespace zsolve
