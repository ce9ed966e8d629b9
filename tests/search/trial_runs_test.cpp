// Planning without candidate lists.
#include <gmock/gmock.h>

#include "encode/cell_label.hpp"
#include "search/cubes/cube_tree.hpp"
#include "search/strategy/estimate.hpp"
#include "search/strategy/planner.hpp"
#include "tests/search/search_checks.hpp"

namespace zsolve::test {
namespace {

SearchOptions without_lists() {
  SearchOptions options;
  options.disabled = {"candidate-rows"};
  options.serial = true;
  return options;
}

double counted_work(const Plan& plan, const SearchOptions& options) {
  const Stop stop;
  const CubeSolver solver(plan, options);
  CubeTree tree(solver, stop, nullptr);
  EXPECT_THAT(tree.run(root_cubes(plan), std::nullopt, nullptr), testing::IsEmpty());
  return static_cast<double>(tree.work());
}

void expect_estimate_near_work(const Problem& problem, const SearchOptions& options) {
  constexpr double kFactor = 4;
  const Stop stop;
  const Query query = query_for(problem, paper_z(problem) + 1, false);
  const Plan plan = Planner(query, options, stop).first_plan().value_or(Plan());
  const Estimate estimate =
      estimate_cubes(CubeSolver(plan, options), root_cubes(plan), {.width = 16}, stop);
  EXPECT_THAT(estimate.work / counted_work(plan, options),
              testing::AllOf(testing::Gt(1 / kFactor), testing::Lt(kFactor)))
      << cell_label(problem);
}

TEST(TrialRuns, AreNearTheCountedWorkOfTheCellRules) {
  for (const Problem& problem : {Problem{3, 3, 10, 12}, {3, 3, 8, 16}, {2, 2, 17, 23}})
    expect_estimate_near_work(problem, without_lists());
}

TEST(TrialRuns, AreNearTheCountedWorkOfAPlainSearch) {
  SearchOptions options;
  options.plain = true;
  expect_estimate_near_work({4, 4, 9, 11}, options);
}

TEST(TrialRuns, LeadThePlannerToACheapPlan) {
  const Stop stop;
  const SearchOptions options = without_lists();
  const Problem problem{3, 3, 9, 14};
  const Query query = query_for(problem, paper_z(problem) + 1, false);
  const Planner planner(query, options, stop);
  ASSERT_TRUE(planner.has_choice());
  std::vector<double> works;
  for (const Plan& plan : planner.plans()) works.push_back(counted_work(plan, options));
  const auto [least, most] = std::ranges::minmax(works);
  ASSERT_GT(most, 4 * least);
  EXPECT_LT(counted_work(planner.probe(), options), 2 * least);
}

TEST(CellMode, ResidualCountingOnLinesIsCertified) {
  SearchOptions options = without_lists();
  options.sums = Sums::kFixed;
  const Problem problem{2, 2, 17, 23};
  const Query query = query_for(problem, paper_z(problem) + 1, false);
  SearchStore store(query);
  const SearchResult result = store.run(options);
  ASSERT_EQ(result.status, Status::kUnsat);
  // The row test of that name implies nothing.
  EXPECT_GT(result.stats.propagators.at("residual").propagations, 0U);
  EXPECT_TRUE(store.certifies(result));
}

}  // namespace
}  // namespace zsolve::test
