#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "encode/packing_bounds.hpp"
#include "search/combinatorics/budget.hpp"
#include "search/combinatorics/random.hpp"
#include "search/combinatorics/subsets.hpp"

namespace zsolve {

/// The search lists all blocks, so their number is limited.
inline constexpr std::int64_t kMaxCandidateBlocks = 1'000'000;

/// The union of the orbits of the base blocks under a group. A base block may be repeated.
struct Packing {
  std::vector<Permutation> generators;
  std::vector<Mask> base_blocks;

  /// Ends early, after a whole orbit, once there are more than `limit`.
  std::vector<Mask> blocks(std::int64_t limit = INT64_MAX) const;
};

/// A block less one point that lies in `b` or more of the blocks, if there is one.
std::optional<Mask> find_overcovered(std::span<const Mask> blocks, int b);

/// The largest packing found that the group preserves; the search ends at `goal` blocks.
Packing search_packing_under(const PackingProblem& problem, std::span<const Permutation> generators,
                             std::int64_t goal, Random& random, Budget& budget);

/// The same without a group, and then under one random group after another.
Packing search_packing(const PackingProblem& problem, std::int64_t goal, Random& random,
                       Budget& budget);

}  // namespace zsolve
