#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "search/cubes/cube_solver.hpp"
#include "search/marked/catalogue_sample.hpp"

namespace zsolve {

struct Estimate {
  /// The work that the cubes will take, in units of roughly a nanosecond.
  double work = 0;
  /// The same for each cube. It is noisy: a cube that the sample left early gets too little.
  std::vector<double> work_by_cube;
  /// The same for each number of rows placed.
  std::vector<double> work_by_depth;
  /// The work and the time that sampling took, which convert the estimate to seconds.
  std::uint64_t sampling_work = 0;
  double sampling_seconds = 0;

  double seconds() const;
};

/// A family of blocks costs less to follow than a prefix, so a catalogue's sample is this much
/// wider.
inline constexpr int kFamiliesPerPlace = 8;

struct Sampling {
  /// The prefixes kept at each depth. Both the cost and the accuracy grow with it.
  int width = 4;
  std::uint64_t seed = 0;
  /// Sampling ends once the estimate passes this.
  double give_up_above = 1e30;
  /// If set, it gives the sample of each catalogue that is not built yet.
  std::function<CatalogueSample(const ProjectionKind&)> catalogues = nullptr;
};

/// Estimates the cost of refuting `cubes` from a weighted sample of their prefixes, depth by
/// depth (Knuth's method with a beam). It needs the candidate lists, and is infinite without them.
Estimate estimate_cubes(const CubeSolver& solver, std::span<const Cube> cubes,
                        const Sampling& sampling, const Stop& stop);

}  // namespace zsolve
