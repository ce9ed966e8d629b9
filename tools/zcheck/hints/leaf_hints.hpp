#pragma once

#include "tools/zcheck/claims/leaf.hpp"
#include "tools/zcheck/hints/hint_writer.hpp"

namespace zcheck {

/// Writes a leaf's proof as the records of docs/hints.md, and judges no step: a lemma is passed on
/// unchecked, and a clause that does not follow gets no hints. Throws Failure only if the proof
/// cannot be read or put in that form. Reads up to the empty clause, and does not flush.
/// For a section of a marked leaf, give its case and its projection.
void write_leaf_hints(const LeafCase& leaf_case, const Leaf& leaf, Input& proof, HintWriter& out,
                      std::optional<int> projection = {});

}  // namespace zcheck
