#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/strategy/estimate.hpp"

namespace zsolve {

/// A sampled cost, in seconds of one core like the one that sampled.
struct Forecast {
  double seconds = 0;
  std::vector<double> seconds_by_depth;  ///< By the number of rows already placed.
  std::vector<double> seconds_by_seed;   ///< Empty if there was one sample.
  int width = 0;
};

/// Adds the work and the sampling effort of `part`, but not its cubes, to `total`.
void add_estimate(Estimate& total, const Estimate& part);
/// The forecast of an estimate that is the sum of `samples` independent ones.
Forecast forecast_of(const Estimate& total, int samples, int width);

struct ForecastOptions {
  int seeds = 5;
  std::uint64_t first_seed = 0;
  double seconds = 10;  ///< The narrowest samples are finished even if they take longer.
};

/// The mean over several seeds, with the widest samples that fit the time. Nothing if the cubes
/// cannot be sampled, or if the stop came before the first samples were finished.
std::optional<Forecast> forecast_cubes(const CubeSolver& solver, std::span<const Cube> cubes,
                                       const ForecastOptions& options, const Stop& stop);

}  // namespace zsolve
