#pragma once

#include <vector>

#include "search/cluster/survey.hpp"

namespace zsolve {

/// A simulated run of measured leaves on many cores.
struct Replay {
  double wall_seconds = 0;
  double efficiency = 0;  ///< The share of the cores' time that is spent on leaves.
};

/// Both leave out the leaves that belong to no job.
struct Efficiency {
  double core_seconds = 0;
  /// Each job keeps to one core, and jobs start in their order.
  Replay jobs;
  /// Any free core takes the cube that has waited longest. A cube waits for its parent.
  Replay cubes;
};

Efficiency replay_on_cores(const std::vector<TimedLeaf>& leaves, int cores);

}  // namespace zsolve
