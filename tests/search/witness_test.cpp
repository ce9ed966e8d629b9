#include "search/witness/witness.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "encode/bounds.hpp"
#include "encode/files/table_file.hpp"
#include "search/witness/annealer.hpp"
#include "search/witness/constructions.hpp"
#include "search/witness/line_search.hpp"
#include "solver/error.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/programs.hpp"

namespace zsolve {
namespace {

constexpr int kNoTarget = INT32_MAX;

Witness find(const Problem& problem, int target, int effort,
             const std::vector<Matrix>& neighbours = {}) {
  Witness witness = find_witness(problem, target, neighbours, effort, 1, Stop());
  EXPECT_TRUE(is_admissible(witness.matrix, problem));
  return witness;
}

Matrix climb_to(const Problem& problem, int target, std::vector<Matrix> neighbours) {
  for (int effort = 0;; ++effort) {
    neighbours.push_back(find(problem, target, effort, neighbours).matrix);
    if (neighbours.back().ones() >= target || effort == 7) return neighbours.back();
  }
}

TEST(Witness, MatchesEveryExactValueOfThePaper) {
  std::map<Problem, Matrix> found;
  for (const TableEntry& entry : read_table_file(test::data_file("paper-tables.tsv"))) {
    if (!entry.lower) continue;
    const Problem& cell = entry.problem;
    std::vector<Matrix> neighbours;
    for (const Problem& near :
         {cell.resized(cell.m - 1, cell.n), cell.resized(cell.m, cell.n - 1)}) {
      if (found.contains(near)) neighbours.push_back(found[near]);
    }
    found[cell] = climb_to(cell, *entry.lower, neighbours);
    EXPECT_EQ(found[cell].ones(), entry.lower) << cell.a << ": " << cell.m << "x" << cell.n;
  }
  EXPECT_EQ(found.size(), 705U);
}

TEST(Witness, MatchesBruteForceForAnyMinorAndDegenerateSizes) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const Problem problem{1 + random.below(4), 1 + random.below(4), 1 + random.below(5),
                          1 + random.below(6)};
    const int z = test::brute_force_z(problem);
    EXPECT_EQ(find(problem, kNoTarget, 1).matrix.ones(), z)
        << problem.a << "x" << problem.b << " in " << problem.m << "x" << problem.n;
  }
  EXPECT_EQ(find({2, 2, 0, 5}, kNoTarget, 1).matrix.cols(), 5);
}

TEST(Witness, ThinMatricesMeetRomansBoundAtEffortZero) {
  for (const Problem& problem : {Problem{2, 2, 21, 70},
                                 {2, 2, 700, 63},
                                 {2, 2, 100, 5000},
                                 {3, 3, 12, 116},
                                 {3, 2, 10, 70},
                                 {2, 4, 90, 5},
                                 {4, 4, 9, 100'000}}) {
    EXPECT_EQ(find(problem, kNoTarget, 0).matrix.ones(), roman_bound(problem)) << problem.m;
  }
}

TEST(Witness, ProjectivePlanesMeetReimansBound) {
  for (const int order : {2, 3, 4, 5, 7, 8, 9, 16}) {
    const int size = order * order + order + 1;
    EXPECT_EQ(find({2, 2, size, size}, kNoTarget, 0).matrix.ones(), (order + 1) * size);
  }
  for (const int number : {1, 6, 12}) EXPECT_FALSE(is_prime_power(number));
}

TEST(Witness, DeletesLinesOfALargerNeighbour) {
  const Matrix larger = climb_to({3, 3, 15, 15}, 120, {});
  const Witness witness = find({3, 3, 15, 14}, kNoTarget, 0, {larger});
  EXPECT_EQ(witness.matrix.ones(), test::paper_z({3, 3, 14, 15}));
  EXPECT_EQ(witness.method, "deletion");
}

TEST(Witness, TakesNeighboursOfAnySize) {
  Random random(2);
  for (int round = 0; round < 60; ++round) {
    const auto side = [&] {
      return random.one_in(6) ? 62 + random.below(6) : 1 + random.below(12);
    };
    const Problem problem{2 + random.below(2), 2 + random.below(3), side(), side()};
    const Problem other = problem.resized(side(), side());
    const Matrix neighbour = find(other, kNoTarget, 0).matrix;
    const int ones = find(problem, kNoTarget, 1, {neighbour}).matrix.ones();
    if (other.m <= problem.m && other.n <= problem.n) {
      EXPECT_GE(ones, neighbour.ones());
    }
  }
}

TEST(Witness, DependsOnTheSeedAlone) {
  const auto run = [](int seed) {
    return find_witness({3, 3, 11, 14}, kNoTarget, {}, 2, seed, Stop()).matrix;
  };
  EXPECT_EQ(run(5), run(5));
  EXPECT_NE(run(5), run(6));
}

TEST(Witness, AStoppedSearchStillGivesAMatrix) {
  Stop stop;
  stop.request();
  const Problem problem{3, 3, 20, 20};
  const std::vector<Matrix> neighbours{Matrix(19, 21)};
  EXPECT_TRUE(is_admissible(
      find_witness(problem, kNoTarget, neighbours, kMaxWitnessEffort, 0, stop).matrix, problem));
}

TEST(Witness, RefusesAHugeMatrixAndAFalseNeighbour) {
  EXPECT_THROW(find({2, 2, kMaxLongSide, kMaxLongSide}, kNoTarget, 0), Error);
  EXPECT_THROW(find({2, 2, 4, 4}, 9, 0, {Matrix::from_strings({"1111", "1111", "1111"})}), Error);
}

TEST(LineSearch, FindsTheHeaviestColumnThatFits) {
  Random random(3);
  const Stop stop;
  for (int round = 0; round < 100; ++round) {
    const Problem problem{1 + random.below(4), 1 + random.below(4), 7, 2 + random.below(7)};
    Matrix matrix = find(problem, kNoTarget, 0).matrix;
    for (int cleared = random.below(6); cleared > 0; --cleared) {
      matrix.set(random.below(problem.m), random.below(problem.n), false);
    }
    const auto fits = [&](Mask column) {
      for (int row = 0; row < problem.m; ++row) matrix.set(row, 0, has_bit(column, row));
      return is_admissible(matrix, problem);
    };
    int most = 0;
    for (Mask column = 0; column < bit(problem.m); ++column) {
      if (fits(column)) most = std::max(most, count_bits(column));
    }
    Budget budget(1'000'000, stop);
    const Mask column =
        LineSearch(random, budget)
            .heaviest(matrix.row_masks(), first_bits(problem.n) - 1, problem.a, problem.b, 0);
    EXPECT_EQ(count_bits(column), most);
    EXPECT_TRUE(fits(column));
  }
}

TEST(Annealer, ItsScoreIsAttainedUnderAnyGroup) {
  Random random(4);
  const Stop stop;
  for (int round = 0; round < 300; ++round) {
    const Problem problem{2 + random.below(3), 2 + random.below(3), 4 + random.below(10),
                          4 + random.below(14)};
    Budget budget(200'000, stop);
    Annealer annealer(problem.a, problem.b, Symmetry::random(problem.m, problem.n, random), budget);
    annealer.run(kNoTarget, random, budget);
    const Matrix matrix = annealer.best_matrix(budget);
    EXPECT_TRUE(is_admissible(matrix, problem));
    EXPECT_GE(matrix.ones(), annealer.best_score());
  }
}

}  // namespace
}  // namespace zsolve
