#pragma once

#include <vector>

#include "encode/matrix.hpp"
#include "search/combinatorics/random.hpp"
#include "search/combinatorics/subsets.hpp"

namespace zsolve {

/// A group that permutes the rows and columns of a matrix. A matrix that it preserves is given by
/// one base column for each orbit of columns.
struct Symmetry {
  struct ColumnOrbit {
    /// The orbits on the rows of the base column's stabiliser. The column is a union of them.
    std::vector<Mask> pieces;
    /// The elements that carry the base column to each column of the orbit.
    std::vector<int> carriers;
  };

  static Symmetry trivial(int rows, int cols);
  static Symmetry random(int rows, int cols, Random& random);

  int order() const { return static_cast<int>(elements.size()); }
  Matrix expand(const std::vector<Mask>& base_columns) const;

  int rows = 0;
  /// As permutations of the rows.
  std::vector<Permutation> elements;
  std::vector<Permutation> generators;
  std::vector<ColumnOrbit> orbits;
};

}  // namespace zsolve
