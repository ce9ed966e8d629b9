// No choice of techniques, orientation, sums or cubes may lose a class or spoil a certificate.
#include <fmt/ranges.h>

#include "encode/cell_label.hpp"
#include "encode/files/matrices/code.hpp"
#include "search/symmetry/canonical.hpp"
#include "tests/search/search_checks.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/paper_squares.hpp"
#include "tests/support/techniques.hpp"

namespace zsolve::test {
namespace {

std::vector<Names> each_off() {
  std::vector<Names> settings{{}, {"learning"}, {"cardinality"}};
  for (const std::string& name : all_but({})) settings.push_back({name});
  return settings;
}

/// Only `kept`, and then each technique with that and with what it needs.
std::vector<Names> each_alone(const Names& kept) {
  std::vector<Names> settings{all_but(kept)};
  for (const std::string& name : all_but(kept)) settings.push_back(all_needless_for(name, kept));
  return settings;
}

constexpr int kStrategies = 6;

/// Each orientation with each kind of sums, and from kStrategies on the same with tiny cubes.
SearchOptions options_for(const Names& disabled, int strategy) {
  SearchOptions options;
  options.disabled = disabled;
  options.orientation = strategy % 2 == 0 ? Orientation::kShorterSide : Orientation::kLongerSide;
  options.sums = std::array{Sums::kShared, Sums::kOpen, Sums::kFixed}[strategy % 3];
  if (strategy / kStrategies % 2 == 1) options.cube_budget = 1;
  return options;
}

/// Each setting runs under `strategies` strategies, which take turns. Files are slow, so only the
/// first of them writes a certificate.
void expect_classes(const Problem& problem, int ones, const std::set<Matrix>& expected,
                    const std::vector<Names>& settings, int strategies) {
  const Query query = query_for(problem, ones, !expected.empty());
  int turn = ones;
  for (const Names& disabled : settings) {
    turn += 5;
    for (int strategy = turn; strategy < turn + strategies; ++strategy) {
      SCOPED_TRACE(fmt::format("{} at {}, strategy {}, without {}", cell_label(problem), ones,
                               strategy % (2 * kStrategies), disabled));
      // Without lists, the tiny cubes of a larger matrix would be thousands of files.
      const bool is_small = problem.m * problem.n < 64;
      const SearchOptions options =
          options_for(disabled, is_small ? strategy : strategy % kStrategies);
      std::optional<SearchStore> store;
      if (strategy == turn) store.emplace(query);
      const SearchResult result = store ? store->run(options) : search_alone(query, options);
      ASSERT_EQ(result.status, expected.empty() ? Status::kUnsat : Status::kSat);
      ASSERT_GT(result.leaves, 0U);
      ASSERT_EQ(classes_of(result.solutions, allows_transposition(problem)), expected);
      ASSERT_TRUE(store ? store->certifies(result) : testing::AssertionSuccess());
    }
  }
}

// With no symmetry rule every labelling is listed, so these are tiny.
TEST(Pruning, NoTechniqueAloneLosesAClass) {
  const std::pair<Problem, int> questions[] = {
      {{2, 2, 4, 5}, 10}, {{3, 3, 4, 5}, 16}, {{2, 3, 4, 4}, 12}, {{1, 3, 3, 4}, 5}};
  for (const auto& [problem, ones] : questions) {
    expect_classes(problem, ones, brute_force_classes(problem, ones), each_alone({}), kStrategies);
  }
}

TEST(Pruning, NoTechniqueBesideLexOrderLosesAClass) {
  const std::pair<Problem, int> questions[] = {
      {{2, 2, 6, 6}, 15}, {{3, 3, 6, 6}, 25}, {{2, 3, 7, 6}, 24}, {{3, 4, 6, 6}, 28}};
  for (const auto& [problem, ones] : questions) {
    expect_classes(problem, ones, brute_force_classes(problem, ones), each_alone({"lex-order"}),
                   kStrategies);
  }
}

TEST(Pruning, NoClassIsLostWithAnyOneTechniqueOff) {
  const std::pair<Problem, int> questions[] = {{{2, 2, 7, 7}, 19},
                                               {{3, 3, 6, 7}, 28},
                                               {{2, 3, 6, 7}, 24},
                                               {{2, 4, 7, 6}, 28},
                                               {{4, 4, 6, 6}, 30}};
  for (const auto& [problem, ones] : questions) {
    expect_classes(problem, ones, brute_force_classes(problem, ones), each_off(), kStrategies);
  }
}

// The counting rules have much more to do here than at the sizes that brute force reaches.
TEST(Pruning, ThePapersSquaresAreFoundWithAnyOneTechniqueOff) {
  const auto squares = paper_squares();
  for (const Problem& problem : {Problem{2, 2, 10, 10}, {3, 3, 9, 9}, {4, 4, 8, 8}}) {
    std::vector<Matrix> listed;
    for (const PaperSquare& square : squares.at(problem)) listed.push_back(from_code(square.code));
    expect_classes(problem, listed.at(0).ones(), classes_of(listed, true), each_off(), 1);
  }
}

TEST(Pruning, RefutationsAreCertifiedUnderEverySwitch) {
  for (const Problem& problem : {Problem{3, 3, 7, 9}, {4, 4, 7, 9}}) {
    expect_classes(problem, paper_z(problem) + 1, {}, each_off(), 1);
    expect_classes(problem, paper_z(problem) + 1, {}, each_alone({"lex-order"}), 1);
  }
}

TEST(Pruning, ThePapersConstraintsAloneLeaveThePapersSolutions) {
  SearchOptions plain;
  plain.plain = true;
  EXPECT_EQ(search_alone(query_for({3, 3, 9, 9}, 49, true), plain).solutions.size(), 17U);
  EXPECT_EQ(search_alone(query_for({3, 3, 10, 10}, 60, true), plain).solutions.size(), 16U);
}

}  // namespace
}  // namespace zsolve::test
