#pragma once

#include <random>

#include "encode/matrix.hpp"

namespace zsolve::test {

/// Each cell is one with that probability.
inline Matrix random_matrix(int rows, int cols, double density, std::mt19937& random) {
  Matrix matrix(rows, cols);
  std::bernoulli_distribution is_one(density);
  for (int row = 0; row < rows; ++row) {
    for (int col = 0; col < cols; ++col) matrix.set(row, col, is_one(random));
  }
  return matrix;
}

}  // namespace zsolve::test
