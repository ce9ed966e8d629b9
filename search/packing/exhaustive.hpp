#pragma once

#include <cstdint>
#include <vector>

#include "encode/packing_bounds.hpp"
#include "search/combinatorics/budget.hpp"
#include "solver/bits.hpp"

namespace zsolve {

/// Exhaustive search keeps tables of all blocks, and recurses once for each block that it takes.
inline constexpr std::int64_t kMaxExhaustiveBlocks = 5000;

struct PackingDecision {
  enum class Answer { kExists, kImpossible, kUnknown };
  Answer answer = Answer::kUnknown;
  /// The packing, if it exists.
  std::vector<Mask> blocks;
};

/// Whether there is a packing of `size` blocks, by exhaustive search. Unknown if the budget ends
/// first. Needs m > a, and at most kMaxExhaustiveBlocks candidate blocks.
PackingDecision decide_packing(const PackingProblem& problem, std::int64_t size, Budget& budget);

}  // namespace zsolve
