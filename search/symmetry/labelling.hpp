#pragma once

#include <span>
#include <vector>

#include "search/symmetry/relabelling.hpp"

namespace zsolve {

/// What nauty finds for a matrix, with rows and columns kept apart.
struct Labelling {
  /// Takes isomorphic matrices to one and the same.
  Relabelling canonical;
  std::vector<Relabelling> generators;
  /// The group's order is the product of these indices of a chain of stabilisers.
  std::vector<int> indices;
  /// The first line of each line's orbit.
  std::vector<int> row_orbit;
  std::vector<int> col_orbit;
};

/// Runs nauty on the bipartite graph. The pinned lines stay fixed, and come first in the canonical
/// order, as listed. Thread-safe.
Labelling label_matrix(const Matrix& matrix, std::span<const int> pinned_rows = {},
                       std::span<const int> pinned_cols = {});

}  // namespace zsolve
