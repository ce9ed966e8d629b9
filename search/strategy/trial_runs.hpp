#pragma once

#include "search/strategy/estimate.hpp"

namespace zsolve {

/// Estimates the cost of refuting the unmarked `cubes` by short runs of the solver, so it works
/// with any rules. A run splits off what it leaves undone, and a weighted sample of those parts is
/// run in turn. The parts forget what their parent learnt, which makes the estimate too high where
/// learning matters.
Estimate estimate_by_trial_runs(const CubeSolver& solver, std::span<const Cube> cubes,
                                const Sampling& sampling, const Stop& stop);

}  // namespace zsolve
