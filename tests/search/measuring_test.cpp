// What a search reports about itself, and the search without learning.
#include "tests/search/search_checks.hpp"

namespace zsolve::test {
namespace {

TEST(Measuring, CountsByDepthAddUpAndChangeNothing) {
  const Query query = query_for({3, 3, 7, 9}, 41, false);
  for (const std::vector<std::string>& disabled :
       {std::vector<std::string>{}, {"candidate-rows"}}) {
    const SolverStats usual = search_alone(query, {.disabled = disabled}).stats;
    const SolverStats deep =
        search_alone(query, {.disabled = disabled, .count_by_depth = true}).stats;
    EXPECT_GT(usual.work, 0U);
    EXPECT_EQ(deep.work, usual.work);
    const std::vector<DepthStats>& board = deep.propagators.at("board").by_depth;
    EXPECT_GT(board.at(2).nodes, 0U);
    for (const auto& [name, counts] : usual.propagators) {
      EXPECT_TRUE(counts.by_depth.empty());
      DepthStats total;
      for (std::size_t depth = 0; const DepthStats& at : deep.propagators.at(name).by_depth) {
        total.conflicts += at.conflicts;
        total.prunings += at.prunings;
        EXPECT_LE(at.nodes, board.at(depth++).nodes) << name;
      }
      EXPECT_EQ(total.conflicts, counts.conflicts) << name;
      EXPECT_EQ(total.prunings, counts.propagations) << name;
    }
  }
}

TEST(Measuring, WithoutLearningEveryModeIsStillCertified) {
  const Query query = query_for({3, 3, 7, 9}, 41, false);
  for (SearchOptions options :
       std::vector<SearchOptions>{{},
                                  {.disabled = {"candidate-rows"}},
                                  {.disabled = {"row-branching", "cardinality"}},
                                  {.plain = true}}) {
    const std::uint64_t conflicts = search_alone(query, options).stats.conflicts;
    options.disabled.emplace_back("learning");
    const SearchStore store(query);
    const SearchResult result = store.run(options);
    EXPECT_EQ(result.status, Status::kUnsat);
    EXPECT_EQ(result.stats.restarts, 0U);
    EXPECT_TRUE(store.certifies(result, options.plain));
    if (options.plain) {
      EXPECT_GT(result.stats.conflicts, conflicts);
    }
  }
}

}  // namespace
}  // namespace zsolve::test
