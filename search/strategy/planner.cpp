#include "search/strategy/planner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "search/common/parallel.hpp"
#include "search/strategy/estimate.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr std::size_t kMaxProbedCases = 5'000;
constexpr std::size_t kMaxCases = 500'000;
/// The search keeps the sets of a-1 rows, so their number is limited.
constexpr std::int64_t kMaxRowSets = 1 << 22;
/// Past the trusted width, a sample may cost this share of the best estimate.
constexpr double kProbingShare = 0.03;
constexpr int kFirstProbeWidth = 16;
constexpr int kTrustedProbeWidth = 256;
constexpr int kMaxProbeWidth = 1024;

}  // namespace

std::vector<bool> allowed_orientations(const Problem& problem, const SearchOptions& options) {
  std::vector<bool> allowed;
  // Fewer, longer rows make each row say more.
  const bool shorter = problem.m > problem.n;
  for (const bool transposed : {shorter, !shorter}) {
    const Problem seen = transposed ? problem.transposed() : problem;
    const Orientation kind =
        transposed == shorter ? Orientation::kShorterSide : Orientation::kLongerSide;
    if (options.orientation != Orientation::kAuto && options.orientation != kind) continue;
    if (problem == problem.transposed() && !allowed.empty()) continue;
    if (choose(seen.m, std::min(seen.a - 1, seen.m / 2)) <= kMaxRowSets)
      allowed.push_back(transposed);
  }
  return allowed;
}

Planner::Planner(const Query& query, const SearchOptions& options, const Stop& stop)
    : query_(query), options_(options), stop_(stop), bounds_(query.problem, query.dependencies) {
  if (options.plain) return;
  probing_ = options.switches().on("probing");
  strategies_ = allowed_strategies();
  maker_.emplace(query.problem, query.ones, bounds_, stop);
}

// The likeliest to be best comes first.
std::vector<Strategy> Planner::allowed_strategies() const {
  const Problem& problem = query_.problem;
  const Switches switches = options_.switches();
  const bool rare_first = switches.on("rare-rows-first");
  const bool has_lists = switches.on("candidate-rows") && switches.on("row-branching");
  std::vector<Strategy> strategies;
  for (const bool transposed : allowed_orientations(problem, options_)) {
    const Problem seen = transposed ? problem.transposed() : problem;
    std::vector<Strategy> added{{transposed, Sums::kShared, false},
                                {transposed, Sums::kOpen, rare_first},
                                {transposed, Sums::kFixed, rare_first}};
    // Light rows that come early leave a sparse prefix, which counting cannot refute.
    if (rare_first && seen.a > 2) added.insert(added.begin() + 1, {transposed, Sums::kOpen, false});
    // When a = 2, rows through one column are disjoint elsewhere, and filling columns prunes most.
    if (seen.a == 2 && rare_first) std::swap(added[0], added[1]);
    // Lists narrow the column sums as they go. The cell rules know only what the case says.
    if (seen.a == 2 && !has_lists) std::rotate(added.begin(), added.end() - 1, added.end());
    std::ranges::copy_if(added, std::back_inserter(strategies), [&](const Strategy& strategy) {
      return options_.sums == Sums::kAuto || options_.sums == strategy.sums;
    });
  }
  if (strategies.empty()) {
    throw Error(fmt::format("the search is limited to {} sets of a-1 rows, and this size has more",
                            kMaxRowSets));
  }
  return strategies;
}

Plan Planner::plan_of(std::vector<Case> cases) const {
  return {query_.problem,       query_.ones,    query_.dependencies,
          query_.all_solutions, options_.plain, std::move(cases)};
}

std::optional<Plan> Planner::plan_by(const Strategy& strategy) const {
  const std::size_t max_cases = options_.sums == Sums::kAuto ? kMaxProbedCases : kMaxCases;
  std::optional<std::vector<Case>> cases =
      maker_ ? maker_->cases(strategy, max_cases) : std::nullopt;
  if (!cases) return std::nullopt;
  return plan_of(std::move(*cases));
}

std::optional<Plan> Planner::paper_plan() const {
  Plan plan = plan_of({});
  const auto add = [&](const Partition& rows, const Partition& cols) {
    if (plan.cases.size() == kMaxCases) {
      throw Error(fmt::format("--plain is limited to {} cases, and there are more", kMaxCases));
    }
    plan.cases.push_back(fixed_case(rows, cols));
    return true;
  };
  if (!for_each_paper_case(query_.problem, query_.ones, bounds_, add, &stop_)) return std::nullopt;
  return plan;
}

std::optional<Plan> Planner::first_plan() const {
  if (options_.plain) return paper_plan();
  if (stop_.requested()) return std::nullopt;
  for (const Strategy& strategy : strategies_) {
    if (std::optional<Plan> plan = plan_by(strategy)) return plan;
  }
  throw Error(
      fmt::format("these sums would need more than {} cases; use --sums shared", kMaxCases));
}

std::vector<Plan> Planner::plans() const {
  std::vector<Plan> result;
  for (const Strategy& strategy : strategies_) {
    std::optional<Plan> plan = plan_by(strategy);
    if (plan && std::ranges::find(result, plan->cases, &Plan::cases) == result.end()) {
      result.push_back(std::move(*plan));
    }
  }
  return result;
}

Plan Planner::probe() const {
  return probe_with_price().plan;
}

// A narrow sample is seldom far too high, but often far too low. So the plan that looks best is
// sampled ever more widely, until it is overtaken or its lead can be trusted.
PricedPlan Planner::probe_with_price() const {
  std::vector<Plan> all = plans();
  if (all.empty()) throw std::logic_error("there is no plan to probe");
  std::vector<Estimate> estimates(all.size());
  std::vector<int> widths(all.size(), kFirstProbeWidth);
  const auto sample = [&](std::size_t index) {
    estimates[index] = estimate_cubes(CubeSolver(all[index], options_), root_cubes(all[index]),
                                      {widths[index], options_.seed + widths[index]}, stop_);
  };
  run_isolated(options_, [&] { for_each_index(options_, all.size(), sample); });
  for (;;) {
    const auto best = std::ranges::min_element(estimates, {}, &Estimate::work);
    const std::size_t index = best - estimates.begin();
    const bool is_dear = 4 * static_cast<double>(best->sampling_work) > kProbingShare * best->work;
    if (widths[index] >= (is_dear ? kTrustedProbeWidth : kMaxProbeWidth) || stop_.requested()) {
      return {std::move(all[index]), best->work};
    }
    widths[index] *= 4;
    sample(index);
  }
}

}  // namespace zsolve
