#pragma once

#include <vector>

#include "search/common/options.hpp"
#include "search/common/query.hpp"
#include "search/cubes/plan.hpp"
#include "search/strategy/cases.hpp"

namespace zsolve {

/// A plan, and the work that sampling expects of it.
struct PricedPlan {
  Plan plan;
  double work = 0;
};

/// Whether the search is transposed, for each side that the options and the limits allow. The side
/// with fewer lines comes first.
std::vector<bool> allowed_orientations(const Problem& problem, const SearchOptions& options);

/// Makes the unmarked plans that the options allow for a query.
class Planner {
 public:
  /// All arguments must outlive it. Throws Error if the options allow no strategy for the query.
  Planner(const Query& query, const SearchOptions& options, const Stop& stop);

  /// A plan that is usually good and costs little to make. Nothing if the stop came first.
  std::optional<Plan> first_plan() const;
  /// Whether there may be other plans, and their costs can be sampled.
  bool has_choice() const { return probing_ && strategies_.size() > 1; }
  /// All different plans, the first one first.
  std::vector<Plan> plans() const;
  /// The plan with the least sampled cost, for work that cannot change its plan on the way.
  Plan probe() const;
  PricedPlan probe_with_price() const;

 private:
  std::vector<Strategy> allowed_strategies() const;
  Plan plan_of(std::vector<Case> cases) const;
  std::optional<Plan> plan_by(const Strategy& strategy) const;
  std::optional<Plan> paper_plan() const;

  const Query& query_;
  const SearchOptions& options_;
  const Stop& stop_;
  SmallerBounds bounds_;
  bool probing_ = false;
  std::optional<CaseMaker> maker_;
  std::vector<Strategy> strategies_;
};

}  // namespace zsolve
