#pragma once

#include <string>
#include <vector>

#include "encode/matrix.hpp"

namespace zsolve {

/// An isomorphism of matrices: transpose if asked, then let cell (i,j) be cell (rows[i], cols[j]).
struct Relabelling {
  bool transposed = false;
  std::vector<int> rows;
  std::vector<int> cols;

  Matrix apply(const Matrix& matrix) const;
  Relabelling inverse() const;
  /// This relabelling, followed by `next`.
  Relabelling then(const Relabelling& next) const;

  /// As one permutation of all lines: the rows from 0, then the columns.
  std::vector<int> on_lines() const;
  /// That permutation in cycles, counting from 1: "(r1 r2)(c3 c4)".
  std::string cycles() const;
};

}  // namespace zsolve
