#pragma once

#include <span>
#include <vector>

#include "search/combinatorics/random.hpp"
#include "search/combinatorics/subsets.hpp"

namespace zsolve {

/// A group (Z_n : Z_k) x Z_l, where the generator of Z_k multiplies Z_n by a unit. The family has
/// the cyclic, dihedral and affine groups, and the abelian groups of rank up to 3.
/// Its elements are the numbers below `order()`, and 0 is the identity.
class SmallGroup {
 public:
  using Subgroup = std::vector<int>;

  /// The trivial group.
  SmallGroup() = default;
  /// A nontrivial group with n at most `points`. Short cycles are the likeliest.
  static SmallGroup random(int points, int max_order, Random& random);

  int order() const { return n_ * k_ * l_; }
  int product(int left, int right) const;
  std::vector<int> generators() const;

  /// The stabilisers of the orbits of a random action on `points` points. Long orbits are
  /// likeliest.
  std::vector<Subgroup> random_stabilisers(int points, Random& random) const;
  /// One element from each left coset.
  std::vector<int> transversal(const Subgroup& subgroup) const;
  /// How each of `elements` permutes the cosets of the stabilisers, numbered orbit by orbit.
  std::vector<Permutation> action(std::span<const Subgroup> stabilisers,
                                  std::span<const int> elements) const;

 private:
  Subgroup generated_by(std::span<const int> elements) const;

  int n_ = 1;
  int k_ = 1;
  int l_ = 1;
  std::vector<int> unit_powers_{1};
};

}  // namespace zsolve
