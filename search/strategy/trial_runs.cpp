#include "search/strategy/trial_runs.hpp"

#include <algorithm>
#include <map>

#include "search/combinatorics/thinning.hpp"
#include "search/common/cpu_stopwatch.hpp"

namespace zsolve {
namespace {

/// The work of one run. A search that is not row by row owes more to its learnt clauses, and needs
/// longer to show that.
constexpr std::uint64_t kTrialBudget = 150'000;
constexpr std::uint64_t kLearningTrialBudget = 5'000'000;
/// What it takes to set up a solver.
constexpr std::uint64_t kTrialSetUpWork = 30'000;

/// A cube that stands for `weight` others like it, within the given cube number `origin`.
struct Trial {
  Cube cube;
  std::size_t origin = 0;
  double weight = 1;
};

}  // namespace

Estimate estimate_by_trial_runs(const CubeSolver& solver, std::span<const Cube> cubes,
                                const Sampling& sampling, const Stop& stop) {
  const CpuStopwatch watch;
  const Plan& plan = solver.plan();
  const std::uint64_t budget =
      solver.switches().on("row-branching") ? kTrialBudget : kLearningTrialBudget;
  Random random(sampling.seed);
  Estimate estimate;
  estimate.work_by_cube.assign(cubes.size(), kTrialSetUpWork);
  estimate.work = static_cast<double>(kTrialSetUpWork * cubes.size());

  // Cubes with few cells are rare and large, so each depth is sampled apart, the shallowest first.
  std::map<std::size_t, std::vector<Trial>> waiting;
  const auto enqueue = [&](Trial trial) {
    const bool transposed = plan.cases[trial.cube.case_index].transposed;
    const std::size_t rows =
        trial.cube.literals.size() / (transposed ? plan.problem.m : plan.problem.n);
    waiting[rows].push_back(std::move(trial));
  };
  for (std::size_t index = 0; index < cubes.size(); ++index) enqueue({cubes[index], index});

  // The given cubes differ too much for a few to stand for all.
  for (int width = 4 * sampling.width; !waiting.empty(); width = sampling.width) {
    auto shallowest = waiting.extract(waiting.begin());
    const std::size_t depth = shallowest.key();
    estimate.work_by_depth.resize(std::max(estimate.work_by_depth.size(), depth + 1));
    for (const Trial& trial : thinned(std::move(shallowest.mapped()), width, random,
                                      [](const Trial& drawn) { return drawn.weight; })) {
      if (estimate.work >= sampling.give_up_above || stop.requested()) break;
      CubeOutcome outcome = solver.solve(trial.cube, budget, std::nullopt, stop, stop);
      const double work = trial.weight * static_cast<double>(outcome.work);
      estimate.work += work;
      estimate.work_by_cube[trial.origin] += work;
      estimate.work_by_depth[depth] += work;
      estimate.sampling_work += outcome.work + kTrialSetUpWork;
      for (Cube& child : outcome.leaf.children)
        enqueue({std::move(child), trial.origin, trial.weight});
    }
  }
  estimate.sampling_seconds = watch.seconds();
  return estimate;
}

}  // namespace zsolve
