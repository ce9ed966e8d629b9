#include "search/combinatorics/subsets.hpp"

#include <numeric>
#include <unordered_set>

namespace zsolve {

std::vector<int> first_indices(int count) {
  std::vector<int> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

std::vector<Mask> all_subsets(int points, int size) {
  std::vector<Mask> subsets(kSubsetCounts[points][size], first_bits(size));
  for (std::size_t rank = 1; rank < subsets.size(); ++rank) {
    // Gosper's step to the next mask with as many bits.
    const Mask last = subsets[rank - 1];
    const Mask carried = last + bit(lowest_bit(last));
    subsets[rank] = carried | ((carried ^ last) >> 2 >> lowest_bit(last));
  }
  return subsets;
}

std::vector<Mask> orbit_of(Mask subset, std::span<const Permutation> generators) {
  std::vector<Mask> orbit{subset};
  if (generators.empty()) return orbit;
  std::unordered_set<Mask> seen{subset};
  for (std::size_t done = 0; done < orbit.size(); ++done) {
    for (const Permutation& generator : generators) {
      const Mask next = image(generator, orbit[done]);
      if (seen.insert(next).second) orbit.push_back(next);
    }
  }
  return orbit;
}

SubsetOrbits::SubsetOrbits(int points, int size, std::span<const Permutation> generators)
    : orbit_index(kSubsetCounts[points][size], -1) {
  const std::vector<Mask> subsets = all_subsets(points, size);
  std::vector<Mask> orbit;
  for (std::size_t rank = 0; rank < subsets.size(); ++rank) {
    if (orbit_index[rank] >= 0) continue;
    orbit_index[rank] = count();
    orbit.assign(1, subsets[rank]);
    for (std::size_t done = 0; done < orbit.size(); ++done) {
      for (const Permutation& generator : generators) {
        const Mask next = image(generator, orbit[done]);
        int& index = orbit_index[subset_rank(next)];
        if (index < 0) orbit.push_back(next);
        index = count();
      }
    }
    representatives.push_back(subsets[rank]);
    sizes.push_back(static_cast<int>(orbit.size()));
  }
}

}  // namespace zsolve
