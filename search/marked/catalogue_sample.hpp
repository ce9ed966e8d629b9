#pragma once

#include <cstdint>
#include <vector>

#include "encode/marking.hpp"
#include "solver/stop.hpp"

namespace zsolve {

/// A family that stands for `weight` classes.
struct WeightedFamily {
  std::vector<Mask> blocks;
  double weight = 1;

  int ones() const {
    int total = 0;
    for (const Mask block : blocks) total += count_bits(block);
    return total;
  }
};

struct CatalogueSample {
  /// What building the catalogue will take. Infinite if it looks too large for the limits.
  double work = 0;
  std::uint64_t sampling_work = 0;
  std::vector<WeightedFamily> projections;
};

/// Follows about `width` families of each level, so it is exact for a catalogue that has no more.
/// It ends early once the work passes `give_up_above`.
CatalogueSample sample_catalogue(const ProjectionKind& kind, int width, std::uint64_t seed,
                                 double give_up_above, const Stop& stop);

}  // namespace zsolve
