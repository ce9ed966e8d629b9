#pragma once

#include <vector>

#include "search/cubes/plan.hpp"
#include "search/options.hpp"
#include "search/search.hpp"
#include "search/strategy/cases.hpp"

namespace zsolve {

/// Decides how a query is divided into cases.
class Planner {
 public:
  /// All arguments must outlive it. Throws Error if the options allow no strategy for the query.
  Planner(const Query& query, const SearchOptions& options, const Stop& stop);

  /// A plan that is usually good and costs nothing to find. Nothing if the stop came first.
  std::optional<Plan> first_plan() const;
  /// Whether `probe` has anything to choose from.
  bool has_choice() const { return probing_ && candidates_.size() > 1; }
  /// The plan with the least sampled cost. Sampling takes a small share of that cost.
  Plan probe() const;

 private:
  struct Candidate {
    Strategy strategy;
    std::vector<Band> bands;
  };

  std::vector<Strategy> allowed_strategies() const;
  Plan plan_of(std::span<const Band> bands) const;
  std::optional<Plan> paper_plan() const;

  const Query& query_;
  const SearchOptions& options_;
  const Stop& stop_;
  SmallerBounds bounds_;
  bool probing_ = false;
  std::vector<Candidate> candidates_;
};

}  // namespace zsolve
