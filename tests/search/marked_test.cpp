// No mark, however bad, may lose a class or spoil a certificate.
#include <fmt/ranges.h>

#include "encode/cell_label.hpp"
#include "search/symmetry/canonical.hpp"
#include "tests/search/search_checks.hpp"
#include "tests/support/techniques.hpp"

namespace zsolve::test {
namespace {

SearchOptions marked_options(int twice_beta, int turn) {
  const std::vector<Names> settings{{},
                                    {"squares"},
                                    {},
                                    {"scores"},
                                    {},
                                    {"automorphisms"},
                                    {"look-ahead", "packing-bound"},
                                    {},
                                    {"lex-leader", "cubes"}};
  SearchOptions options;
  options.mark = MarkUse::kAlways;
  options.twice_beta = std::max(twice_beta, 0);
  options.orientation = turn % 2 == 0 ? Orientation::kShorterSide : Orientation::kLongerSide;
  options.disabled = settings[turn % settings.size()];
  if (turn % 5 == 0) options.cube_budget = 1;
  return options;
}

/// Both sides for each of these distances from twice the mean row sum. One run is certified.
void expect_marked_classes(const Problem& problem, int ones, const std::set<Matrix>& expected,
                           const std::vector<int>& distances) {
  const Query query = query_for(problem, ones, !expected.empty());
  const int runs = 2 * static_cast<int>(distances.size());
  for (int run = 0; run < runs; ++run) {
    const int turn = ones + run;
    const int rows =
        turn % 2 == 0 ? std::min(problem.m, problem.n) : std::max(problem.m, problem.n);
    const SearchOptions options = marked_options(2 * ones / rows + distances[run / 2], turn);
    SCOPED_TRACE(fmt::format("{} at {}, turn {}, twice beta {}, without {}", cell_label(problem),
                             ones, turn, options.twice_beta.value_or(0), options.disabled));
    std::optional<SearchStore> store;
    if (run == ones % runs) store.emplace(query);
    const SearchResult result = store ? store->run(options) : search_alone(query, options);
    ASSERT_EQ(result.status, expected.empty() ? Status::kUnsat : Status::kSat);
    ASSERT_EQ(classes_of(result.solutions, allows_transposition(problem)), expected);
    if (result.cases.empty()) continue;
    ASSERT_TRUE(result.cases[0].mark);
    if (store) {
      ASSERT_TRUE(store->certifies(result));
    }
  }
}

class SmallMarks : public testing::TestWithParam<Problem> {};

TEST_P(SmallMarks, FindTheClassesOfBruteForce) {
  const Problem problem = GetParam();
  int most = problem.m * problem.n;
  while (brute_force_classes(problem, most).empty()) --most;
  for (const int ones : {most + 1, most, most - 1, most - 2, most - 3}) {
    expect_marked_classes(problem, ones, brute_force_classes(problem, ones),
                          {-100, -4, -1, 0, 3, 40});
  }
}

INSTANTIATE_TEST_SUITE_P(, SmallMarks,
                         testing::Values(Problem{2, 2, 2, 2}, Problem{2, 2, 5, 6},
                                         Problem{2, 2, 6, 6}, Problem{2, 3, 5, 6},
                                         Problem{2, 3, 6, 4}, Problem{2, 4, 4, 7},
                                         Problem{3, 3, 3, 5}, Problem{3, 3, 5, 7},
                                         Problem{3, 3, 6, 6}, Problem{3, 4, 6, 5},
                                         Problem{3, 4, 5, 7}, Problem{4, 4, 6, 6}),
                         [](const auto& tested) {
                           const Problem& size = tested.param;
                           return fmt::format("{}x{}_{}x{}", size.a, size.b, size.m, size.n);
                         });

TEST(Marks, FindTheClassesOfTheOrdinarySearch) {
  SearchOptions never;
  never.mark = MarkUse::kNever;
  for (const auto& [problem, ones] : {std::pair(Problem{2, 2, 9, 10}, 31),
                                      {{2, 3, 8, 9}, 34},
                                      {{3, 3, 8, 8}, 40},
                                      {{3, 3, 9, 9}, 49},
                                      {{3, 3, 8, 11}, 53},
                                      {{3, 3, 11, 11}, 69},
                                      {{3, 3, 12, 12}, 79},
                                      {{3, 4, 7, 9}, 44},
                                      {{4, 4, 8, 9}, 55},
                                      {{4, 4, 10, 10}, 74}}) {
    const std::set<Matrix> expected =
        classes_of(search_alone(query_for(problem, ones, true), never).solutions,
                   allows_transposition(problem));
    EXPECT_FALSE(expected.empty()) << cell_label(problem);
    expect_marked_classes(problem, ones, expected, {-5, -2});
  }
}

TEST(Marks, EachRuleTakesPartAndSavesWork) {
  const Query query = query_for({3, 3, 11, 15}, 88, true);
  SearchOptions options = marked_options(9, 0);
  options.orientation = Orientation::kLongerSide;
  options.cube_budget = SearchOptions().cube_budget;
  const SolverStats with_all = search_alone(query, options).stats;
  for (const char* name : {"squares", "scores", "automorphisms"}) {
    const PropagatorStats& own = with_all.propagators.at(name);
    EXPECT_GT(own.propagations + own.conflicts, 0) << name;
    options.disabled = {name};
    const SolverStats without = search_alone(query, options).stats;
    EXPECT_FALSE(without.propagators.contains(name));
    EXPECT_GT(without.decisions, with_all.decisions) << name;
  }
}

TEST(Marks, AlwaysFallsBackWhereNoneApplies) {
  SearchOptions options;
  options.mark = MarkUse::kAlways;
  const SearchResult thin = search_alone(query_for({1, 3, 4, 5}, 8, true), options);
  EXPECT_EQ(classes_of(thin.solutions, false), brute_force_classes({1, 3, 4, 5}, 8));
  options.disabled = {"candidate-rows"};
  const SearchResult unlisted = search_alone(query_for({3, 3, 7, 7}, 33, false), options);
  EXPECT_EQ(unlisted.status, Status::kSat);
  EXPECT_FALSE(unlisted.cases.at(0).mark);
}

}  // namespace
}  // namespace zsolve::test
