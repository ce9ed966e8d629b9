#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "encode/packing_bounds.hpp"
#include "search/packing/packing_search.hpp"
#include "solver/stop.hpp"

namespace zsolve {

inline constexpr int kDefaultPackingEffort = 7;
inline constexpr int kMaxPackingEffort = 18;

struct PackingUpperBound {
  std::int64_t value = 0;
  /// "formula", "point bound", "Johnson bound" or "exhaustive search".
  std::string basis;
};

struct PackingOptions {
  /// If set, only packings that these permutations preserve are sought.
  std::optional<std::vector<Permutation>> generators;
  /// Each level searches four times as long as the last.
  int effort = kDefaultPackingEffort;
  std::uint64_t seed = 0;
};

struct PackingResult {
  /// Verified.
  Packing packing;
  /// Holds for all packings, whatever the group.
  PackingUpperBound upper;
};

/// Throws Error if the problem has too many points or candidate blocks.
void validate(const PackingProblem& problem);

/// The least upper bound that needs no search.
PackingUpperBound counted_upper_bound(const PackingProblem& problem);

/// Narrows T_{a,b}(m) from both sides until they meet, the effort is spent or `stop` is requested.
PackingResult solve_packing(const PackingProblem& problem, const PackingOptions& options,
                            const Stop& stop);

}  // namespace zsolve
