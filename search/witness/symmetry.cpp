#include "search/witness/symmetry.hpp"

#include <algorithm>

#include "search/combinatorics/small_group.hpp"

namespace zsolve {
namespace {

using Stabilisers = std::vector<SmallGroup::Subgroup>;

Symmetry symmetry_of(const SmallGroup& group, const Stabilisers& of_rows,
                     const Stabilisers& of_cols) {
  Symmetry symmetry;
  symmetry.elements = group.action(of_rows, first_indices(group.order()));
  symmetry.rows = static_cast<int>(symmetry.elements[0].size());
  for (const int element : group.generators()) {
    symmetry.generators.push_back(symmetry.elements[element]);
  }
  for (const SmallGroup::Subgroup& stabiliser : of_cols) {
    Symmetry::ColumnOrbit orbit{{}, group.transversal(stabiliser)};
    for (Mask rest = first_bits(symmetry.rows); rest != 0; rest &= ~orbit.pieces.back()) {
      Mask piece = 0;
      for (const int element : stabiliser)
        piece |= bit(symmetry.elements[element][lowest_bit(rest)]);
      orbit.pieces.push_back(piece);
    }
    symmetry.orbits.push_back(std::move(orbit));
  }
  return symmetry;
}

}  // namespace

Symmetry Symmetry::trivial(int rows, int cols) {
  return symmetry_of(SmallGroup(), Stabilisers(rows, {0}), Stabilisers(cols, {0}));
}

Symmetry Symmetry::random(int rows, int cols, Random& random) {
  const SmallGroup group = SmallGroup::random(std::min(rows, cols), std::min(cols, 64), random);
  const Stabilisers of_rows = group.random_stabilisers(rows, random);
  return symmetry_of(group, of_rows, group.random_stabilisers(cols, random));
}

Matrix Symmetry::expand(const std::vector<Mask>& base_columns) const {
  std::vector<Mask> columns;
  for (std::size_t index = 0; index < orbits.size(); ++index) {
    for (const int carrier : orbits[index].carriers) {
      columns.push_back(image(elements[carrier], base_columns[index]));
    }
  }
  return Matrix::from_masks(columns, rows).transposed();
}

}  // namespace zsolve
