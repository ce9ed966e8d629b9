#pragma once

#include "encode/matrix.hpp"
#include "encode/problem.hpp"
#include "search/combinatorics/budget.hpp"
#include "search/combinatorics/random.hpp"

namespace zsolve {

/// An admissible matrix no larger than the problem, extended to its size. Each new line is the
/// heaviest that fits; then every line is replaced by the heaviest that fits, while that gains.
/// Without budget, or past 64 lines, a new line has one less than the minor's side.
Matrix extended(const Matrix& matrix, const Problem& problem, Random& random, Budget& budget);

/// Local search from an admissible matrix of the problem's size, with sides from 1 to 64: clears a
/// few lines and fills each with the heaviest that fits, until the budget ends or `goal` ones are
/// reached. Returns the last of the heaviest matrices seen, so that another call walks on.
Matrix exchange_lines(const Matrix& matrix, const Problem& problem, int goal, Random& random,
                      Budget& budget);

}  // namespace zsolve
