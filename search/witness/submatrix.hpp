#pragma once

#include "encode/matrix.hpp"
#include "search/combinatorics/budget.hpp"
#include "search/combinatorics/random.hpp"

namespace zsolve {

/// A heavy submatrix of `host` with at most that many rows and columns. It starts from the heaviest
/// rows, and tries up to `swaps` exchanges of a row.
Matrix heavy_submatrix(const Matrix& host, int rows, int cols, int swaps, Random& random,
                       Budget& budget);

}  // namespace zsolve
