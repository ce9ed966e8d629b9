#pragma once

#include <string>
#include <vector>

#include "search/common/options.hpp"
#include "search/symmetry/relabelling.hpp"

namespace zsolve {

/// The relabellings that give a matrix back.
struct AutomorphismGroup {
  std::string order;  ///< In decimal, as it can exceed 64 bits.
  std::vector<Relabelling> generators;
  /// The orbits of the part that does not transpose.
  std::vector<std::vector<int>> row_orbits;
  std::vector<std::vector<int>> col_orbits;
  std::string name;  ///< Empty until `name_groups` finds one.

  /// Counting from 1: "{r1 r2} {r3} {c1 c2 c3}".
  std::string orbits_text() const;
};

/// Relabellings that transpose count only if `transposable`.
AutomorphismGroup automorphism_group(const Matrix& matrix, bool transposable);

/// The group of each matrix, computed on the current TBB arena unless `options` are serial.
std::vector<AutomorphismGroup> automorphism_groups(const std::vector<Matrix>& matrices,
                                                   bool transposable);
std::vector<AutomorphismGroup> automorphism_groups(const std::vector<Matrix>& matrices,
                                                   bool transposable, const SearchOptions& options);

}  // namespace zsolve
