#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "encode/problem.hpp"
#include "solver/bits.hpp"

namespace zsolve {

/// Element i is the image of point i.
using Permutation = std::vector<int>;

inline constexpr int kMaxSubsetSize = kMaxMinorSide + 1;

/// kSubsetCounts[n][k] is the number of k-subsets of n points.
inline constexpr auto kSubsetCounts = [] {
  std::array<std::array<std::int64_t, kMaxSubsetSize + 1>, kMaxSearchSide + 1> counts{};
  counts[0][0] = 1;
  for (int n = 1; n <= kMaxSearchSide; ++n) {
    counts[n][0] = 1;
    for (int k = 1; k <= kMaxSubsetSize; ++k)
      counts[n][k] = counts[n - 1][k - 1] + counts[n - 1][k];
  }
  return counts;
}();

/// The place of a subset among those of its size, in increasing order of their masks.
inline int subset_rank(Mask subset) {
  std::int64_t rank = 0;
  int size = 0;
  for (const int point : Bits(subset)) rank += kSubsetCounts[point][++size];
  return static_cast<int>(rank);
}

inline Mask image(const Permutation& permutation, Mask subset) {
  Mask result = 0;
  for (const int point : Bits(subset)) result |= bit(permutation[point]);
  return result;
}

/// 0, 1, ..., `count` - 1.
std::vector<int> first_indices(int count);

/// The subsets of `size` among the first `points`, by rank.
std::vector<Mask> all_subsets(int points, int size);

/// The distinct images of `subset` under the group that `generators` generate, itself first.
std::vector<Mask> orbit_of(Mask subset, std::span<const Permutation> generators);

/// The orbits of a group on the subsets of one size.
struct SubsetOrbits {
  SubsetOrbits(int points, int size, std::span<const Permutation> generators);

  int count() const { return static_cast<int>(sizes.size()); }

  /// By the subset's rank.
  std::vector<int> orbit_index;
  std::vector<Mask> representatives;
  std::vector<int> sizes;
};

}  // namespace zsolve
