#include "search/packing/packing.hpp"

#include <fmt/core.h>

#include "search/packing/exhaustive.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr std::int64_t kWorkAtEffortZero = 250'000;

// Refutes one size after another from the upper bound down to `lower`. Returns a packing if it
// meets a size that has one.
std::optional<Packing> descend(const PackingProblem& problem, std::int64_t lower,
                               PackingUpperBound& upper, Budget budget) {
  using enum PackingDecision::Answer;
  while (upper.value > lower) {
    PackingDecision decision = decide_packing(problem, upper.value, budget);
    if (decision.answer == kUnknown) break;
    if (decision.answer == kExists) return Packing{{}, std::move(decision.blocks)};
    upper = {upper.value - 1, "exhaustive search"};
  }
  return std::nullopt;
}

}  // namespace

void validate(const PackingProblem& problem) {
  if (problem.m < 1 || problem.m > kMaxSearchSide) {
    throw Error(fmt::format("a packing has 1 to {} points, not {}", kMaxSearchSide, problem.m));
  }
  const std::int64_t candidates = kSubsetCounts[problem.m][problem.a + 1];
  if (candidates > kMaxCandidateBlocks) {
    throw Error(fmt::format("{} points have {} blocks of {}: the limit is {}", problem.m,
                            candidates, problem.a + 1, kMaxCandidateBlocks));
  }
}

PackingUpperBound counted_upper_bound(const PackingProblem& problem) {
  const std::int64_t johnson = packing_johnson_bound(problem);
  // Counting is preferred where it is as good, since a reader can check it.
  if (const auto exact = packing_formula(problem); exact && *exact < johnson) {
    return {*exact, "formula"};
  }
  return {johnson, johnson == packing_point_bound(problem) ? "point bound" : "Johnson bound"};
}

PackingResult solve_packing(const PackingProblem& problem, const PackingOptions& options,
                            const Stop& stop) {
  validate(problem);
  PackingResult result{{}, counted_upper_bound(problem)};
  std::int64_t lower = 0;
  const auto offer = [&](Packing packing) {
    const std::vector<Mask> blocks = packing.blocks();
    if (find_overcovered(blocks, problem.b)) throw Error("the search found an invalid packing");
    if (std::ssize(blocks) <= lower) return;
    lower = std::ssize(blocks);
    result.packing = std::move(packing);
  };
  bool may_descend =
      !packing_formula(problem) && kSubsetCounts[problem.m][problem.a + 1] <= kMaxExhaustiveBlocks;
  Random random(options.seed);
  for (int effort = 0; effort <= options.effort && lower < result.upper.value; ++effort) {
    Budget budget = Budget::at_effort(kWorkAtEffortZero, effort, stop);
    const Budget exhaustive_budget = budget;
    const std::int64_t goal = result.upper.value;
    offer(options.generators
              ? search_packing_under(problem, *options.generators, goal, random, budget)
              : search_packing(problem, goal, random, budget));
    if (stop.requested()) break;
    if (!may_descend) continue;
    if (auto optimal = descend(problem, lower, result.upper, exhaustive_budget)) {
      may_descend = false;
      if (!options.generators) offer(std::move(*optimal));
    }
  }
  return result;
}

}  // namespace zsolve
