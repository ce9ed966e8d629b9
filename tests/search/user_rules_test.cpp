// Rules of one's own: what the solver accepts as a justification, brute force and zcheck must too.
#include "encode/user_rules.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "encode/rule_harness.hpp"
#include "search/combinatorics/random.hpp"
#include "solver/error.hpp"
#include "tests/search/search_checks.hpp"

namespace zsolve::test {
namespace {

using Verdict = std::optional<Justification>;
using KindsUsed = std::set<Rule>;

/// Draws justifications of every kind, most of them wrong.
class Guesser {
 public:
  explicit Guesser(KindsUsed& used) : used_(&used) {}

  /// One for which `flaw_of` finds nothing, if it comes up. Where the sums alone refute the
  /// pattern, anything might hold, so no other kind is tried.
  template <class Flaw>
  Verdict find(const Shape& shape, const Flaw& flaw_of) {
    for (int attempt = 0; attempt < 30; ++attempt) {
      const Justification why = attempt == 0 ? Justification::sums() : draw(shape);
      if (flaw_of(why) != nullptr) continue;
      used_->insert(why.rule());
      return why;
    }
    return std::nullopt;
  }

  Random random{7};

 private:
  Mask some(int lines, int count) {
    Mask mask = 0;
    for (; count > 0; --count) mask |= bit(random.below(lines));
    return mask;
  }

  std::vector<int> exchange(int lines) {
    std::vector<int> order(lines);
    std::iota(order.begin(), order.end(), 0);
    const int first = random.below(lines);
    if (random.one_in(2)) std::swap(order[first], order[random.below(lines)]);
    return order;
  }

  Justification draw(const Shape& shape) {
    const LineSide side = random.one_in(2) ? kRows : kCols;
    const Mask removed = some(shape.lines(side), random.below(4));
    switch (random.below(5)) {
      case 0:
        return Justification::minor(some(shape.m, shape.a), some(shape.n, shape.b));
      case 1:
        return Justification::symmetry(exchange(shape.m), exchange(shape.n));
      case 2:
        return Justification::counting(side, removed, lowest_bits(removed, random.below(3)));
      case 3:
        return Justification::inclusion(
            side, removed, first_bits(shape.length(side)) & ~some(shape.length(side), 1));
      default:
        std::vector<Justification::Term> terms{{0, random.below(3)}};
        for (const int row : Bits(first_bits(random.below(shape.m))))
          terms.push_back({bit(row), random.below(3)});
        return Justification::weighted_counting(1 + random.below(6), terms);
    }
  }

  KindsUsed* used_;
};

/// One for each level.
std::vector<UserRule> guessing_rules(KindsUsed& used) {
  const auto on_cell = [guesser = Guesser(used)](CellSearch& search, Cell, bool) mutable {
    const Shape& shape = search.cells().shape();
    KnownCells causes;
    for (int row = 0; row < shape.m; ++row) {
      causes.add(kRows, row, search.cells().ones(kRows, row), true);
      causes.add(kRows, row, search.cells().zeros(kRows, row), false);
    }
    const Cell cell{guesser.random.below(shape.m), guesser.random.below(shape.n)};
    const bool value = guesser.random.one_in(2);
    const KnownCells pattern = KnownCells(causes).add(cell, !value);
    const auto flaw = [&](const Justification& why) { return find_flaw(shape, pattern, why); };
    if (const Verdict why = guesser.find(shape, flaw)) search.imply(cell, value, causes, *why);
  };
  const auto on_row = [guesser = Guesser(used)](const Prefix& prefix) mutable {
    // The room of the level above is what the checker has, whether lists narrowed it or not.
    return guesser.find(prefix.shape(), [&](const Justification& why) {
      return find_flaw(prefix, prefix.size(), why);
    });
  };
  const auto on_candidate = [guesser = Guesser(used)](const Prefix& above, Mask row) mutable {
    KnownCells pattern = cells_of(above);
    pattern.add(kRows, above.size(), row, true);
    pattern.add(kRows, above.size(), ~row & first_bits(above.shape().n), false);
    return guesser.find(above.shape(), [&](const Justification& why) {
      return find_flaw(above.shape(), pattern, why);
    });
  };
  return {cell_rule("cell", "", on_cell), row_rule("row", "", on_row),
          candidate_filter("filter", "", on_candidate)};
}

/// Each claims that the sums cannot be met, whatever they are.
std::vector<UserRule> wrong_rules() {
  const auto on_cell = [](CellSearch& search, Cell cell, bool value) {
    search.refute(KnownCells().add(cell, value), Justification::sums());
  };
  return {
      cell_rule("cell", "", on_cell),
      row_rule("row", "", [](const Prefix&) { return Justification::sums(); }),
      candidate_filter("filter", "", [](const Prefix&, Mask) { return Justification::sums(); })};
}

TEST(UserRules, NoAcceptedJustificationExcludesAModel) {
  KindsUsed used;
  for (const Problem& problem : {Problem{2, 2, 4, 4}, {3, 2, 4, 3}, {2, 3, 3, 4}}) {
    for (const Shape& shape : small_cases(problem)) {
      for (const UserRule& rule : guessing_rules(used)) {
        const HarnessReport report = check_rule(rule, shape, {.scripts = 8});
        ASSERT_TRUE(report.passed()) << report.text();
      }
    }
  }
  EXPECT_EQ(used.size(), 6U);
}

TEST(UserRules, EveryLevelPrunesKeepsAllClassesAndIsCertified) {
  const std::vector<SearchOptions> modes{
      {},
      {.disabled = {"weighted-counting", "look-ahead", "lex-leader", "residual", "argument-i"},
       .sums = Sums::kFixed,
       .cube_budget = 1},
      {.disabled = {"candidate-rows", "learning"}},
      {.mark = MarkUse::kAlways}};
  KindsUsed used;
  std::map<std::string, std::uint64_t> fired_with_lists;
  for (const auto& [problem, ones] : {std::pair{Problem{2, 2, 7, 7}, 19}, {{3, 3, 6, 7}, 28}}) {
    const std::set<Matrix> expected = brute_force_classes(problem, ones);
    for (const SearchOptions& mode : modes) {
      SearchOptions options = mode;
      options.rules = guessing_rules(used);
      const SearchStore store(query_for(problem, ones, true));
      SearchResult result = store.run(options);
      ASSERT_TRUE(result.certified);
      ASSERT_EQ(classes_of(result.solutions, allows_transposition(problem)), expected);
      ASSERT_TRUE(store.certifies(result));
      // Guesses seldom beat all the built-in rules. The examples' tests show rules that do.
      if (&mode != &modes[1]) continue;
      for (const UserRule& rule : options.rules)
        fired_with_lists[rule.name] += result.stats.propagators[rule.name].reasons;
    }
  }
  EXPECT_THAT(fired_with_lists, testing::Each(testing::Pair(testing::_, testing::Gt(0U))));
  // The built-in rule leaves no minor to find.
  EXPECT_THAT(used, testing::IsSupersetOf({Rule::kSums, Rule::kSymmetry, Rule::kCounting,
                                           Rule::kInclusion, Rule::kWeightedCounting}));
}

TEST(UserRules, AWrongJustificationEndsTheSearchAndIsNamedByTheHarness) {
  const Query query = query_for({2, 2, 7, 7}, 21, false);
  for (const UserRule& rule : wrong_rules()) {
    const auto named = testing::HasSubstr("the rule " + rule.name +
                                          " gave a wrong justification: the sums can still be met");
    const SearchOptions options{.rules = {rule}};
    EXPECT_THAT([&] { search_alone(query, options); }, testing::ThrowsMessage<Error>(named));
    EXPECT_THAT([&] { SearchStore(query).run(options); }, testing::ThrowsMessage<Error>(named));
    EXPECT_THAT(check_rule(rule, small_cases({2, 2, 4, 4}).at(0)).failure, named);
  }
}

TEST(UserRules, CausesMustBeOnTheBoard) {
  const UserRule rule = cell_rule("early", "", [](CellSearch& search, Cell, bool) {
    search.refute(KnownCells().add(kRows, 0, 3, true).add(kRows, 1, 3, true),
                  Justification::minor(3, 3));
  });
  EXPECT_THAT(check_rule(rule, small_cases({2, 2, 3, 3}).at(0)).failure,
              testing::HasSubstr("a cause is not on the board"));
}

TEST(UserRules, MalformedJustificationsAreFlaws) {
  const Shape shape = small_cases({2, 2, 3, 3}).at(0);
  const KnownCells pattern = KnownCells().add({0, 0}, false).add({0, 1}, true);
  const std::vector same{0, 1, 2};
  EXPECT_EQ(find_flaw(shape, pattern, Justification::symmetry(same, std::vector{1, 0, 2})),
            nullptr);
  const std::vector<Justification::Term> negative{{0, -1}};
  for (const Justification& why :
       {Justification::symmetry(same, std::vector{1, 0}),
        Justification::symmetry(same, std::vector{1, 0, -1}),
        Justification::symmetry(same, std::vector{1, 1, 2}), Justification::minor(3, bit(63) | 1),
        Justification::counting(kRows, 0, 1), Justification::inclusion(kCols, 15, 7),
        Justification::weighted_counting(0, negative), Justification::weighted_counting(-1, {})}) {
    EXPECT_NE(find_flaw(shape, pattern, why), nullptr) << why.text();
  }
  EXPECT_NE(find_flaw(shape, KnownCells().add(kRows, 0, 15, true), Justification::sums()), nullptr);
}

TEST(UserRules, WithoutAJustificationNothingIsCertifiedOrWritten) {
  for (const UserRule& rule :
       {unjustified_row_rule("row", "", [](const Prefix&) { return true; }),
        unjustified_candidate_filter("filter", "", [](const Prefix&, Mask) { return true; })}) {
    const SearchResult result =
        SearchStore(query_for({2, 2, 7, 7}, 21, false)).run({.rules = {rule}});
    EXPECT_EQ(result.status, Status::kUnsat);
    EXPECT_FALSE(result.certified);
    EXPECT_EQ(result.folder, "");
    EXPECT_THAT(check_rule(rule, small_cases({2, 2, 4, 4}).at(0)).failure,
                testing::HasSubstr("excludes the solution"));
  }
}

TEST(UserRules, SmallCasesHaveExactBounds) {
  const Shape shape = small_cases({2, 2, 4, 5}).at(0);
  EXPECT_EQ(shape.ones, 10);
  EXPECT_EQ(shape.upper(4, 4), 9);
  EXPECT_EQ(shape.upper(3, 3), 6);
  EXPECT_EQ(shape.upper(1, 5), 5);
  EXPECT_THROW(small_cases({2, 2, 5, 5}), Error);
}

}  // namespace
}  // namespace zsolve::test
