#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "encode/bounds.hpp"
#include "encode/files/delimited.hpp"
#include "encode/files/table_file.hpp"
#include "encode/partitions.hpp"
#include "solver/error.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/programs.hpp"

namespace zsolve {
namespace {

using Pair = std::pair<Partition, Partition>;

std::vector<Problem> small_problems(int max_minor, int max_side) {
  std::vector<Problem> problems;
  for (int a = 1; a <= max_minor; ++a) {
    for (int b = 1; b <= max_minor; ++b) {
      for (int m = 1; m <= max_side; ++m) {
        for (int n = 1; n <= max_side; ++n) problems.push_back({a, b, m, n});
      }
    }
  }
  return problems;
}

std::string name(const Problem& p) {
  return testing::PrintToString(std::vector{p.a, p.b, p.m, p.n});
}

std::vector<Pair> paper_cases(const Problem& problem, int ones, const SmallerBounds& bounds) {
  std::vector<Pair> cases;
  EXPECT_TRUE(for_each_paper_case(problem, ones, bounds, [&](const auto& rows, const auto& cols) {
    cases.emplace_back(rows, cols);
    return true;
  }));
  return cases;
}

TEST(Bounds, BinomialSaturates) {
  EXPECT_EQ(binomial(64, 8), 4'426'165'368);
  EXPECT_EQ(binomial(66, 33), 7'219'428'434'016'265'740);
  EXPECT_EQ(binomial(67, 33), kSaturated);
  EXPECT_EQ(binomial(100'000, 8), kSaturated);
  EXPECT_EQ(binomial(100'000, 99'999), 100'000);
  EXPECT_EQ(binomial(0, 0), 1);
  EXPECT_EQ(binomial(3, 4), 0);
  EXPECT_EQ(binomial(-1, 0), 0);
}

TEST(Bounds, RomanIsTheLeastOverAllP) {
  for (const Problem& problem : small_problems(5, 14)) {
    std::int64_t least = problem.m * problem.n;
    for (const auto [a, b, m, n] : {problem, problem.transposed()}) {
      for (int p = a - 1; p < 30; ++p) {
        const std::int64_t slope = binomial(p, a - 1);
        least = std::min(
            least, (a * (b - 1) * binomial(m, a) + (p + 1) * (a - 1) * n * slope) / (a * slope));
      }
    }
    ASSERT_EQ(roman_bound(problem), least) << name(problem);
  }
}

TEST(Bounds, RomanGivesThePapersOpenCells) {
  int open_cells = 0;
  for (const TableEntry& entry : read_table_file(test::data_file("paper-tables.tsv"))) {
    EXPECT_GE(roman_bound(entry.problem), entry.upper);
    if (entry.lower) continue;
    ++open_cells;
    EXPECT_EQ(roman_bound(entry.problem), entry.upper) << name(entry.problem);
  }
  EXPECT_EQ(open_cells, 162);
}

TEST(Bounds, AgreeWithBruteForce) {
  for (const Problem& problem : small_problems(4, 5)) {
    const int z = test::brute_force_z(problem);
    EXPECT_GE(roman_bound(problem), z) << name(problem);
    EXPECT_EQ(culik_value(problem).value_or(z), z) << name(problem);
  }
  EXPECT_EQ(test::brute_force_z({3, 3, 5, 7}), test::paper_z({3, 3, 5, 7}));
}

TEST(Bounds, HoldAtTheLimitsOfSize) {
  EXPECT_EQ(culik_value({2, 2, kMaxLongSide, 64}), kMaxLongSide + 2016);
  EXPECT_EQ(roman_bound({2, 2, kMaxLongSide, 64}), kMaxLongSide + 2016);
  EXPECT_EQ(culik_value({8, 8, 64, kMaxLongSide}), std::nullopt);
  EXPECT_EQ(roman_bound({8, 8, 8, kMaxLongSide}), 7 * kMaxLongSide + 7);
  // C(18,8) <= 7 C(64,8) / 100000 < C(22,8), so columns average from 18 to 22 ones.
  EXPECT_NEAR(roman_bound({8, 8, 64, kMaxLongSide}), 20 * kMaxLongSide, 2 * kMaxLongSide);
  EXPECT_NO_THROW(validate({8, 1, kMaxLongSide, 64}));
  for (const Problem& bad : std::vector<Problem>{
           {0, 2, 3, 3}, {2, 9, 3, 3}, {2, 2, 0, 3}, {2, 2, 65, 65}, {2, 2, 3, kMaxLongSide + 1}}) {
    EXPECT_THROW(validate(bad), Error) << name(bad);
  }
  EXPECT_THROW(validate_for_search({2, 2, 3, 65}), Error);
}

TEST(Partitions, CountTheCasesOfTheSuite) {
  int instances = 0;
  const std::string suite = test::read_text(test::data_file("suite.tsv"));
  for_each_delimited_row(suite, {"w", "cases"}, [&](const DelimitedRow& row) {
    if (!row.optional_number("cases")) return;  // The frontier suite has no counts.
    const Problem problem{row.number("a"), row.number("b"), row.number("m"), row.number("n")};
    const SmallerBounds bounds(problem, test::paper_dependencies(problem));
    EXPECT_EQ(paper_cases(problem, row.number("w"), bounds).size(), row.number("cases"))
        << name(problem);
    ++instances;
  });
  EXPECT_EQ(instances, 22);
}

TEST(Partitions, CoverEveryAdmissibleMatrix) {
  for (const Problem& problem : small_problems(3, 4)) {
    const SmallerBounds bounds(problem, test::brute_force_dependencies(problem));
    const int z = test::brute_force_z(problem);
    for (const int ones : {0, std::min(z, 2), std::max(z - 1, 0), z}) {
      const std::vector<Pair> listed = paper_cases(problem, ones, bounds);
      std::set<Pair> cases(listed.begin(), listed.end());
      if (problem == problem.transposed()) {
        for (const auto& [rows, cols] : listed) cases.emplace(cols, rows);
      }
      test::for_each_admissible(problem, ones, [&](const Matrix& matrix) {
        Pair sums{matrix.row_sums(), matrix.col_sums()};
        std::sort(sums.first.rbegin(), sums.first.rend());
        std::sort(sums.second.rbegin(), sums.second.rend());
        ASSERT_TRUE(cases.contains(sums)) << name(problem) << ones;
      });
    }
    EXPECT_FALSE(has_surviving_pair(problem, problem.m * problem.n + 1, bounds));
  }
}

// Arguments A and I by their definitions, on all partitions.
void filter_partitions(const Problem& problem, const std::function<int(int)>& limit, int left,
                       Partition& parts, std::vector<Partition>& passed) {
  if (std::ssize(parts) < problem.n) {
    for (int part = 0; part <= std::min(left, parts.empty() ? problem.m : parts.back()); ++part) {
      parts.push_back(part);
      filter_partitions(problem, limit, left - part, parts, passed);
      parts.pop_back();
    }
    return;
  }
  std::int64_t subsets = 0;
  for (int k = 0, sum = 0; k < problem.n; ++k) {
    subsets += binomial(parts[k], problem.a);
    if ((sum += parts[k]) > limit(k + 1)) return;
  }
  if (left == 0 && subsets <= (problem.b - 1) * binomial(problem.m, problem.a)) {
    passed.push_back(parts);
  }
}

std::vector<Pair> cases_by_definition(const Problem& problem, int ones, const SmallerBounds& z) {
  Partition parts;
  std::vector<Partition> all_rows;
  std::vector<Partition> all_cols;
  const auto row_limit = [&](int k) { return z.upper(k, problem.n); };
  const auto col_limit = [&](int k) { return z.upper(problem.m, k); };
  filter_partitions(problem.transposed(), row_limit, ones, parts, all_rows);
  filter_partitions(problem, col_limit, ones, parts, all_cols);
  std::set<Pair> cases;
  for (const Partition& rows : all_rows) {
    for (const Partition& cols : all_cols) {
      if (problem == problem.transposed() && cases.contains({cols, rows})) continue;
      if (survives_argument_d(problem, rows, cols)) cases.emplace(rows, cols);
    }
  }
  return {cases.begin(), cases.end()};
}

TEST(Partitions, MatchTheirDefinitionUnderArbitraryBounds) {
  std::mt19937 random(1);
  const auto pick = [&](int lo, int hi) { return lo + static_cast<int>(random() % (hi - lo + 1)); };
  int with_cases = 0;
  for (int round = 0; round < 600; ++round) {
    Problem problem{pick(1, 4), pick(1, 4), pick(1, 7), pick(1, 7)};
    if (round % 3 == 0) problem = {problem.a, problem.a, problem.m, problem.m};
    std::vector<Dependency> dependencies;
    const auto add = [&](int m, int n) {
      dependencies.push_back({m, n, roman_bound(problem.resized(m, n)) + pick(-1, 2)});
    };
    for (int m = 1; m < problem.m; ++m) add(m, problem.n);
    for (int n = 1; n < problem.n; ++n) add(problem.m, n);
    const SmallerBounds bounds(problem, dependencies);
    const int ones = std::max(0, roman_bound(problem) - pick(-1, 4));
    const std::vector<Pair> expected = cases_by_definition(problem, ones, bounds);
    ASSERT_EQ(paper_cases(problem, ones, bounds), expected) << name(problem) << ones;
    ASSERT_EQ(has_surviving_pair(problem, ones, bounds), !expected.empty());
    with_cases += expected.empty() ? 0 : 1;
  }
  EXPECT_GT(with_cases, 200);
}

TEST(Partitions, AStoppedRunProvesNothing) {
  const Problem problem{8, 8, 64, 64};
  const SmallerBounds bounds(problem, {});
  EXPECT_TRUE(has_surviving_pair(problem, 2000, bounds));
  Stop stop;
  const auto request_stop = [&](const Partition&, const Partition&) {
    stop.request();
    return true;
  };
  EXPECT_FALSE(for_each_paper_case(problem, 2000, bounds, request_stop, &stop));
  const auto go_on = [](const Partition&) { return true; };
  EXPECT_FALSE(for_each_row_partition(problem, 2000, bounds, go_on, &stop));
  EXPECT_FALSE(for_each_col_partition(problem, 2000, bounds, std::not_fn(go_on)));
}

}  // namespace
}  // namespace zsolve
