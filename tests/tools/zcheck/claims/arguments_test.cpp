#include "tools/zcheck/claims/arguments.hpp"

#include "tests/tools/zcheck/support.hpp"
#include "tools/zcheck/claims/coverage.hpp"
#include "tools/zcheck/claims/partitions.hpp"
#include "tools/zcheck/drat/encoding.hpp"
#include "tools/zcheck/drat/formula.hpp"

namespace zcheck::test {
namespace {

std::string flaw_in_bound(const Cell& cell, std::int64_t upper, const std::string& argument,
                          const std::vector<Dependency>& dependencies = {}) {
  Claim claim;
  claim.kind = "upper";
  claim.cell = cell;
  claim.value = upper;
  claim.argument = argument;
  claim.dependencies = dependencies;
  return failure_of([&] { check_argument(claim); });
}

TEST(Arguments, NoneProvesLessThanZ) {
  for (int code = 0; code < 3 * 3 * 3 * 4; ++code) {
    const Cell cell{1 + code % 3, 1 + code / 3 % 3, 1 + code / 9 % 3, 1 + code / 27};
    std::vector<Dependency> exact;
    for (int size = 0; size < cell.area() - 1; ++size) {
      const Cell smaller{cell.a, cell.b, 1 + size / cell.n, 1 + size % cell.n};
      exact.push_back({smaller, exact_z(smaller)});
    }
    const int z = exact_z(cell);
    for (const char* argument : {"trivial", "roman", "deletion", "partitions"}) {
      EXPECT_EQ(flaw_in_bound(cell, cell.area(), argument, exact), "");
      if (z > 0) {
        EXPECT_NE(flaw_in_bound(cell, z - 1, argument, exact), "") << cell.name() << argument;
      }
    }
  }
}

TEST(Arguments, RomanIsThePapersFormula) {
  Dice dice(4);
  for (int round = 0; round < 500; ++round) {
    const Cell cell{dice.between(1, 5), dice.between(1, 5), dice.between(5, 30),
                    dice.between(5, 30)};
    std::int64_t bound = cell.area();
    for (const auto [a, b, m, n] : {cell, cell.transposed()}) {
      for (int p = a - 1; p <= m; ++p) {
        const std::int64_t slope = choose(p, a - 1);
        bound = std::min(
            bound, ((b - 1) * choose(m, a) * a + (p + 1) * (a - 1) * n * slope) / (slope * a));
      }
    }
    EXPECT_EQ(flaw_in_bound(cell, bound, "roman"), "") << cell.name();
    EXPECT_TRUE(bound == 0 || !flaw_in_bound(cell, bound - 1, "roman").empty()) << cell.name();
  }
}

TEST(Arguments, TheLargestSizesDoNotOverflow) {
  EXPECT_EQ(flaw_in_bound({2, 2, 64, 100000}, 100000 + 64 * 63 / 2, "roman"), "");
  EXPECT_NE(flaw_in_bound({2, 2, 64, 100000}, 100000 + 64 * 63 / 2 - 1, "roman"), "");
  EXPECT_EQ(flaw_in_bound({8, 8, 64, 100000}, 64 * 100000 - 1, "roman"), "");
  EXPECT_NE(flaw_in_bound({8, 8, 64, 100000}, 8 * 100000, "roman"), "");
}

TEST(Arguments, Deletion) {
  EXPECT_EQ(flaw_in_bound({2, 2, 3, 4}, 8, "deletion", {{{2, 2, 3, 3}, 6}}), "");
  EXPECT_NE(flaw_in_bound({2, 2, 3, 4}, 7, "deletion", {{{2, 2, 3, 3}, 6}}), "");
  EXPECT_NE(flaw_in_bound({2, 2, 3, 4}, 8, "deletion"), "");
  EXPECT_THAT(flaw_in_bound({2, 2, 3, 4}, 12, "hearsay"), HasSubstr("no argument"));
}

TEST(Arguments, MatricesAgreeWithBruteForce) {
  Dice dice(5);
  for (int round = 0; round < 2000; ++round) {
    const Cell cell{dice.between(1, 4), dice.between(1, 4), dice.between(1, 6), dice.between(1, 6)};
    Rows rows;
    Matrix matrix(cell.m);
    for (std::string& text : matrix) {
      rows.push_back(dice.mask(cell.n));
      for (int j = 0; j < cell.n; ++j) text += has(rows.back(), j) ? '1' : '0';
    }
    EXPECT_EQ(failure_of([&] { check_matrix(cell, matrix, ones_in(rows)); }).empty(),
              is_admissible(cell, rows));
  }
  EXPECT_THAT(failure_of([] {
                check_matrix({2, 2, 1, 2}, {"10"}, 2);
              }),
              HasSubstr("1 ones, not 2"));
}

bool holds(const std::vector<Interval>& box, const std::vector<Interval>& point) {
  return std::equal(box.begin(), box.end(), point.begin(),
                    [](Interval x, Interval y) { return x.lo <= y.lo && y.hi <= x.hi; });
}

bool is_covered(const Cell& cell, const Sums& pair, const std::vector<Sums>& cases) {
  return std::any_of(cases.begin(), cases.end(), [&](const Sums& sums) {
    return (holds(sums.rows, pair.rows) && holds(sums.cols, pair.cols)) ||
           (cell.is_square() && holds(sums.rows, pair.cols) && holds(sums.cols, pair.rows));
  });
}

struct Partition {
  std::vector<Interval> sums;
  int allowed;
};

std::vector<Partition> partitions_of(const Question& question) {
  const std::vector<std::uint8_t> records = column_partitions(question);
  std::vector<Partition> partitions;
  for (std::size_t at = 0; at < records.size(); at += question.n + 1) {
    Partition& partition = partitions.emplace_back(Partition{{}, records[at + question.n]});
    for (int j = 0; j < question.n; ++j)
      partition.sums.push_back({records[at + j], records[at + j]});
  }
  return partitions;
}

std::vector<Sums> surviving_pairs(const Question& question) {
  const std::vector<Partition> all_cols = partitions_of(question);
  std::vector<Sums> pairs;
  for (const Partition& rows : partitions_of(question.transposed())) {
    for (const Partition& cols : all_cols) {
      if (rows.sums[0].lo <= cols.allowed && cols.sums[0].lo <= rows.allowed) {
        pairs.push_back({rows.sums, cols.sums});
      }
    }
  }
  return pairs;
}

TEST(Coverage, TheSumsOfEveryMatrixSurvive) {
  for (const Cell cell : {Cell{2, 2, 4, 4}, Cell{2, 3, 3, 4}, Cell{1, 3, 3, 4}, Cell{3, 2, 4, 3}}) {
    std::map<int, std::vector<Sums>> pairs;
    for (int ones = 0; ones <= exact_z(cell); ++ones) {
      pairs[ones] = surviving_pairs(exact_question(cell, ones));
    }
    for (const Rows& rows : admissible_matrices(cell)) {
      ASSERT_TRUE(is_covered(cell, sorted_sums(cell, rows), pairs[ones_in(rows)])) << cell.name();
    }
  }
}

TEST(Coverage, AgreesWithALoopOverPairs) {
  Dice dice(6);
  std::array<int, 2> verdicts{};
  for (int round = 0; round < 200; ++round) {
    const Cell cell{2, dice.between(2, 3), dice.between(4, 5), 5};
    const Question question(cell, dice.between(9, 13));
    const std::vector<Sums> pairs = surviving_pairs(question);
    std::vector<Sums> cases;
    for (const Sums& pair : pairs) {
      if (is_covered(cell, pair, cases) || dice.one_in(30)) continue;
      Sums& sums = cases.emplace_back(pair);
      for (auto* side : {&sums.rows, &sums.cols}) {
        const int slack = dice.between(0, 2);
        for (Interval& sum : *side)
          sum = {dice.between(std::max(0, sum.lo - slack), sum.lo),
                 sum.hi + dice.between(0, slack)};
      }
    }
    const bool covered = std::all_of(pairs.begin(), pairs.end(), [&](const Sums& pair) {
      return is_covered(cell, pair, cases);
    });
    ASSERT_EQ(failure_of([&] { check_coverage(question, cases); }).empty(), covered) << round;
    ++verdicts[covered ? 1 : 0];
  }
  EXPECT_GT(std::min(verdicts[0], verdicts[1]), 20);
}

TEST(Coverage, TenBillionPairsAreNeverFormed) {
  const Question question({3, 4, 14, 15}, 56);
  const std::vector<Partition> rows = partitions_of(question.transposed());

  ASSERT_GT(rows.size(), 100'000U);
  ASSERT_GT(column_partitions(question).size() / 16, 100'000U);
  const std::vector<Interval> any_cols(15, {0, 14});
  EXPECT_NO_THROW(check_coverage(question, {{std::vector<Interval>(14, {0, 15}), any_cols}}));
  std::vector<Sums> cases;
  cases.reserve(rows.size());
  for (const Partition& partition : rows) cases.push_back({partition.sums, any_cols});
  EXPECT_NO_THROW(check_coverage(question, cases));
  cases.pop_back();
  EXPECT_THAT(failure_of([&] { check_coverage(question, cases); }),
              HasSubstr("no case covers the row sums 4 4 4 4 4 4 4 4 4 4 4 4 4 4 with"));
}

/// Whether the clauses have a solution with these cells, by propagation and branching.
bool extends(Formula& formula, Clause excluded, int next, int variables) {
  if (formula.is_rup(excluded)) return false;
  if (next > variables) return true;
  excluded.push_back(from_dimacs(next));
  if (extends(formula, excluded, next + 1, variables)) return true;
  excluded.back() = from_dimacs(-next);
  return extends(formula, excluded, next + 1, variables);
}

TEST(Encoding, EveryModelSatisfiesIt) {
  Dice dice(7);
  for (int round = 0; round < 60; ++round) {
    const auto [question, sums] = random_case(dice);
    Formula formula;
    const ClauseSink add = [&](const Clause& clause) { formula.add(clause); };
    const int variables = encode_sums_and_order(question, sums, add);
    encode_minors(question, add);
    for (const Rows& model : models_of(question, sums)) {
      Clause excluded;
      for (int k = 0; k < question.area(); ++k) {
        excluded.push_back(
            from_dimacs(has(model[k / question.n], k % question.n) ? -k - 1 : k + 1));
      }
      ASSERT_TRUE(extends(formula, excluded, question.m * question.n + 1, variables)) << round;
    }
  }
}

TEST(Encoding, AnIntervalLimitsBothWays) {
  Formula formula;
  encode_sums_and_order({2, 2, 1, 4}, {{{1, 2}}, std::vector<Interval>(4, {0, 1})},
                        [&](const Clause& clause) { formula.add(clause); });
  EXPECT_TRUE(formula.is_rup({2, 4, 6, 8}));
  EXPECT_TRUE(formula.is_rup({3, 5, 7}));
  EXPECT_FALSE(formula.is_rup({3, 5}));
}

}  // namespace
}  // namespace zcheck::test
