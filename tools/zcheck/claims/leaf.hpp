#pragma once

#include "tools/zcheck/base/memory.hpp"
#include "tools/zcheck/drat/formula.hpp"
#include "tools/zcheck/rules/lemmas.hpp"
#include "tools/zcheck/store/claim.hpp"
#include "tools/zcheck/store/input.hpp"

namespace zcheck {

/// A case as its leaves see it: already transposed, if it is to be.
struct LeafCase {
  const Question& question;
  Sums sums;
  bool plain = false;
};

/// The clauses for the leaf's cube, its children and its solutions. For a projection, only the
/// children whose range holds it count.
void encode_leaf(const Cell& cell, const Leaf& leaf, const ClauseSink& sink,
                 std::optional<int> projection = {});

/// Checks the steps up to the empty clause. Throws Failure if one is false, or if there is none.
void check_steps_with_lemmas(const Cell& cell, LemmaChecker& lemmas, Formula& formula,
                             Input& proof);

/// Throws Failure unless the proof shows that each model of the case which agrees with the cube
/// agrees with a child's cube too, or has all the ones of a solution.
void check_leaf_proof(const LeafCase& leaf_case, const Leaf& leaf, Input& proof,
                      MemoryBudget* budget = nullptr);

}  // namespace zcheck
