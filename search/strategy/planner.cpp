#include "search/strategy/planner.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <map>

#include "search/strategy/estimate.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr std::size_t kMaxProbedCases = 5'000;
constexpr std::size_t kMaxCases = 500'000;
/// The search keeps the sets of a-1 rows, so their number is limited.
constexpr std::int64_t kMaxRowSets = 1 << 22;
/// Probing goes on until it has cost this share of the best estimate.
constexpr double kProbingShare = 0.03;
constexpr int kFirstWidth = 3;
constexpr int kMaxWidth = 768;

/// One band under one strategy, or all bands together while estimates are too costly to split.
struct Contender {
  std::size_t candidate;
  int heaviest;
  Plan plan;
  double work = 0;
  std::uint64_t sampling_work = 0;
};

}  // namespace

Planner::Planner(const Query& query, const SearchOptions& options, const Stop& stop)
    : query_(query), options_(options), stop_(stop), bounds_(query.problem, query.dependencies) {
  if (options.plain) return;
  const Switches switches = options.switches();
  probing_ =
      switches.on("probing") && switches.on("candidate-rows") && switches.on("row-branching");
  const CaseMaker maker(query.problem, query.ones, bounds_, stop);
  const std::size_t max_cases = options.sums == Sums::kAuto ? kMaxProbedCases : kMaxCases;
  for (const Strategy& strategy : allowed_strategies()) {
    std::optional<std::vector<Band>> bands = maker.bands(strategy, max_cases);
    if (!bands) continue;
    const auto repeats = [&](const Candidate& other) {
      return std::ranges::equal(other.bands, *bands, {}, &Band::cases, &Band::cases);
    };
    if (std::ranges::none_of(candidates_, repeats))
      candidates_.push_back({strategy, std::move(*bands)});
  }
  if (candidates_.empty() && !stop.requested()) {
    throw Error(
        fmt::format("these sums would need more than {} cases; use --sums shared", max_cases));
  }
}

// The likeliest to be best comes first.
std::vector<Strategy> Planner::allowed_strategies() const {
  const Problem& problem = query_.problem;
  const bool rare_first = options_.switches().on("rare-rows-first");
  std::vector<Strategy> strategies;
  // Fewer, longer rows make each row say more.
  const bool shorter = problem.m > problem.n;
  for (const bool transposed : {shorter, !shorter}) {
    const Problem seen = transposed ? problem.transposed() : problem;
    const Orientation kind =
        transposed == shorter ? Orientation::kShorterSide : Orientation::kLongerSide;
    if (options_.orientation != Orientation::kAuto && options_.orientation != kind) continue;
    if (problem == problem.transposed() && !strategies.empty()) continue;
    if (choose(seen.m, std::min(seen.a - 1, seen.m / 2)) > kMaxRowSets) continue;
    std::vector<Strategy> added{{transposed, Sums::kShared, false},
                                {transposed, Sums::kOpen, rare_first},
                                {transposed, Sums::kFixed, rare_first}};
    // When a = 2, rows through one column are disjoint elsewhere, and filling columns prunes most.
    if (seen.a == 2 && rare_first) std::swap(added[0], added[1]);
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

Plan Planner::plan_of(std::span<const Band> bands) const {
  Plan plan{query_.problem,       query_.ones,    query_.dependencies,
            query_.all_solutions, options_.plain, {}};
  for (const Band& band : bands)
    plan.cases.insert(plan.cases.end(), band.cases.begin(), band.cases.end());
  return plan;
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
  return plan_of(candidates_[0].bands);
}

// Rounds of ever wider samples, each of which drops the candidates that are clearly worse.
Plan Planner::probe() const {
  std::vector<Contender> contenders;
  for (std::size_t index = 0; index < candidates_.size(); ++index) {
    contenders.push_back({index, 0, plan_of(candidates_[index].bands)});
  }
  double spent = 0;
  double limit = 1e30;
  for (int width = kFirstWidth; contenders.size() > 1 && !stop_.requested(); width *= 4) {
    const auto sample = [&](std::size_t index) {
      Contender& contender = contenders[index];
      const Estimate estimate =
          estimate_cubes(CubeSolver(contender.plan, options_), root_cubes(contender.plan),
                         {width, options_.seed + width, limit}, stop_);
      // The mean of all rounds, weighted by their widths.
      contender.work =
          width == kFirstWidth ? estimate.work : 0.2 * contender.work + 0.8 * estimate.work;
      contender.sampling_work = estimate.sampling_work;
      if (std::getenv("ZDEBUG")) {
        const Strategy& s = candidates_[contender.candidate].strategy;
        fmt::print(stderr, "w{} t{} sums{} cases {} est {:.3f} sampling {:.3f} ({:.3f}s)\n", width,
                   s.transposed, int(s.sums), contender.plan.cases.size(), estimate.work / 1e9,
                   estimate.sampling_work / 1e9, estimate.sampling_seconds);
      }
    };
    tbb::this_task_arena::isolate([&] {
      tbb::parallel_for(std::size_t{0}, contenders.size(), sample, tbb::simple_partitioner());
    });
    std::ranges::stable_sort(contenders, {}, &Contender::work);
    const double best = contenders[0].work;
    limit = best * (width == kFirstWidth ? 30 : 6);
    double round = 0;
    for (const Contender& contender : contenders)
      spent += static_cast<double>(contender.sampling_work);
    std::erase_if(contenders, [&](const Contender& contender) { return contender.work > limit; });
    for (const Contender& contender : contenders)
      round += static_cast<double>(contender.sampling_work);
    if (spent + 2 * round > kProbingShare * best * 3 || width >= kMaxWidth) break;
  }
  return std::move(contenders[0].plan);
}

}  // namespace zsolve
