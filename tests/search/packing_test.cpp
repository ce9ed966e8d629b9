#include "search/packing/packing.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "search/packing/exhaustive.hpp"
#include "search/packing/notation.hpp"
#include "solver/error.hpp"
#include "tests/support/programs.hpp"

namespace zsolve {
namespace {

using Answer = PackingDecision::Answer;

struct PaperPacking {
  PackingProblem problem;
  std::int64_t size = 0;
  Packing packing;
};

std::vector<PaperPacking> paper_packings() {
  std::vector<PaperPacking> rows;
  std::istringstream file(test::read_text(test::data_file("paper-packings.tsv")));
  for (std::string line; std::getline(file, line);) {
    std::istringstream fields(line);
    PaperPacking row;
    auto& [a, b, m] = row.problem;
    if (!(fields >> a >> b >> m >> row.size)) continue;
    std::string group;
    std::string blocks;
    std::getline(std::getline(fields >> std::ws, group, '\t'), blocks);
    row.packing = {parse_permutations(group, m), parse_blocks(blocks, m, a + 1)};
    rows.push_back(row);
  }
  EXPECT_EQ(rows.size(), 14U);
  return rows;
}

// T from its definition: every multiplicity of every block.
class BruteForce {
 public:
  explicit BruteForce(const PackingProblem& problem)
      : blocks_(all_subsets(problem.m, problem.a + 1)), room_(bit(problem.m), problem.b - 1) {}

  int most(std::size_t first = 0) {
    int best = 0;
    for (std::size_t index = first; index < blocks_.size(); ++index) {
      bool fits = true;
      for (const int point : Bits(blocks_[index]))
        fits &= --room_[blocks_[index] ^ bit(point)] >= 0;
      if (fits) best = std::max(best, 1 + most(index));
      for (const int point : Bits(blocks_[index])) ++room_[blocks_[index] ^ bit(point)];
    }
    return best;
  }

 private:
  std::vector<Mask> blocks_;
  std::vector<int> room_;
};

void expect_exhaustive_value(const PackingProblem& problem, std::int64_t value) {
  SCOPED_TRACE(testing::Message() << problem.a << " " << problem.b << " " << problem.m);
  const Stop stop;
  Budget budget(2'000'000'000, stop);
  EXPECT_EQ(decide_packing(problem, value + 1, budget).answer, Answer::kImpossible);
  const PackingDecision decision = decide_packing(problem, value, budget);
  EXPECT_EQ(decision.answer, Answer::kExists);
  EXPECT_EQ(std::ssize(decision.blocks), value);
  EXPECT_FALSE(find_overcovered(decision.blocks, problem.b));
}

TEST(Packing, BoundsAndExhaustiveSearchAgreeWithBruteForce) {
  for (int a = 1; a <= 6; ++a) {
    for (int b = 1; b <= 8; ++b) {
      for (int m = 1; m <= a + (b <= 2 && a <= 3 ? 4 : b <= 3 && a <= 3 ? 3 : 2); ++m) {
        const PackingProblem problem{a, b, m};
        const int value = BruteForce(problem).most();
        EXPECT_EQ(packing_formula(problem).value_or(value), value) << a << " " << b << " " << m;
        EXPECT_GE(packing_johnson_bound(problem), value);
        EXPECT_GE(packing_point_bound(problem), packing_johnson_bound(problem));
        if (m > a) expect_exhaustive_value(problem, value);
      }
    }
  }
}

TEST(Packing, FormulasAgreeWithExhaustiveSearch) {
  for (int b = 2; b <= 8; ++b) {
    for (int m = 3; m <= 8; ++m) {
      expect_exhaustive_value({2, b, m}, packing_formula({2, b, m}).value_or(-1));
    }
  }
  for (int m = 4; m <= 10; ++m) {
    expect_exhaustive_value({3, 2, m}, packing_formula({3, 2, m}).value_or(-1));
  }
}

TEST(Packing, FormulasAreRightWhereThePaperMisprintsThem) {
  EXPECT_EQ(packing_formula({2, 3, 5}), 6);
  EXPECT_EQ(packing_formula({2, 5, 3}), 4);
  EXPECT_EQ(packing_formula({3, 2, 12}), 51);
  const Stop stop;
  Budget budget(2'000'000'000, stop);
  EXPECT_EQ(decide_packing({3, 2, 12}, 52, budget).answer, Answer::kImpossible);
}

TEST(Packing, ASpentBudgetOrAStopIsNeverARefutation) {
  Stop stop;
  for (std::int64_t work = 0; work < 2'000'000; work = 2 * work + 1) {
    Budget budget(work, stop);
    EXPECT_NE(decide_packing({3, 3, 7}, 15, budget).answer, Answer::kImpossible);
  }
  stop.request();
  EXPECT_EQ(solve_packing({4, 4, 9}, {}, stop).upper.value, packing_johnson_bound({4, 4, 9}));
}

TEST(Packing, ThePapersPackingsAreValidAndSurviveTheNotation) {
  for (const auto& [problem, size, packing] : paper_packings()) {
    EXPECT_EQ(std::ssize(packing.blocks()), size);
    EXPECT_FALSE(find_overcovered(packing.blocks(), problem.b));
    EXPECT_EQ(parse_permutations(format_permutations(packing.generators), problem.m),
              packing.generators);
  }
}

TEST(Packing, FindsThePapersSizesWithAndWithoutItsGroups) {
  for (const auto& [problem, size, packing] : paper_packings()) {
    SCOPED_TRACE(testing::Message() << problem.a << " " << problem.m);
    const PackingResult free = solve_packing(problem, {std::nullopt, 4, 0}, Stop());
    EXPECT_EQ(std::ssize(free.packing.blocks()), size);
    EXPECT_GE(free.upper.value, size);
    if (problem.a == 3 || problem.m < 8) {
      EXPECT_EQ(free.upper.value, size);
    }
    const PackingResult bound = solve_packing(problem, {packing.generators, 3, 0}, Stop());
    EXPECT_EQ(std::ssize(bound.packing.blocks()), size);
    EXPECT_EQ(bound.packing.generators, packing.generators);
  }
}

TEST(Packing, SearchAttainsTheFormulaForTriples) {
  for (int m = 1; m <= 30; ++m) {
    const PackingProblem problem{2, 2 + m % 7, m};
    EXPECT_EQ(std::ssize(solve_packing(problem, {}, Stop()).packing.blocks()),
              packing_formula(problem));
  }
}

TEST(PackingNotation, UsesDotsPastThirtySixPoints) {
  const std::vector<Mask> blocks{bit(0) | bit(10) | bit(63), bit(1) | bit(2) | bit(3)};
  EXPECT_EQ(format_blocks(blocks, 64), "0.10.63 1.2.3");
  EXPECT_EQ(parse_blocks("0.10.63,\n1.2.3", 64, 3), blocks);
  EXPECT_EQ(parse_permutations("(0.39)(7)", 40)[0][39], 0);
  EXPECT_EQ(parse_blocks("0aB", 12, 3), std::vector{bit(0) | bit(10) | bit(11)});
}

TEST(PackingNotation, NamesWhatIsWrong) {
  const std::map<std::string, std::string> groups{
      {"(012", "expected a cycle"}, {"012", "expected a cycle"}, {"(01),,(12)", "expected a cycle"},
      {"(017)", "from 0 to 6"},     {"(0,1)", "from 0 to 6"},    {"(01)(12)", "1 is repeated"}};
  for (const auto& entry : groups) {
    EXPECT_THAT([&] { parse_permutations(entry.first, 7); },
                testing::ThrowsMessage<Error>(testing::HasSubstr(entry.second)));
  }
  for (const char* blocks : {"01", "0123", "011", "01-"}) {
    EXPECT_THROW(parse_blocks(blocks, 7, 3), Error) << blocks;
  }
}

}  // namespace
}  // namespace zsolve
