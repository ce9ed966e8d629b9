#pragma once

#include <functional>
#include <span>

#include "tools/zcheck/claims/leaf.hpp"
#include "tools/zcheck/store/catalogue.hpp"
#include "tools/zcheck/store/section.hpp"

namespace zcheck {

/// A marked case as its leaves see it: already transposed, if it is to be.
struct MarkedCase {
  const Question& question;
  int twice_beta;
  const Catalogue& catalogue;

  /// The case of a section. Throws Failure if the catalogue has no such projection.
  LeafCase of(const SectionHead& head) const;
};

/// The orders of blocks that the cubes of a leaf and of its children speak of. Those of empty cubes
/// mean nothing.
struct CubeOrders {
  BlockOrder own;
  std::vector<BlockOrder> children;
};

/// Throws Failure unless each projection of the leaf's range needs no proof, is left to a child
/// whole, or has a section that holds as check_leaf_proof() would have it.
/// Calls `checked`, if it is given, with the projection of each section.
void check_sections(const MarkedCase& marked, const Leaf& leaf, const CubeOrders& orders,
                    Input& proof, MemoryBudget* budget = nullptr,
                    const std::function<void(int)>& checked = {});

}  // namespace zcheck
