#include "search/schedule/closure.hpp"

#include <gmock/gmock.h>

#include "encode/partitions.hpp"
#include "search/prover.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/closed_bounds.hpp"

namespace zsolve::test {
namespace {

class Closure : public testing::Test {
 protected:
  // The goals from the minor's size up to `corner`.
  static std::vector<Goal> goals_up_to(const Problem& corner) {
    std::vector<Goal> goals;
    for (int m = corner.a; m <= corner.m; ++m) {
      for (int n = corner.b; n <= corner.n; ++n) {
        if (corner.resized(m, n).is_canonical()) goals.push_back({corner.resized(m, n)});
      }
    }
    return goals;
  }

  int upper(const Problem& cell) { return CellWork(context_, {cell}).upper(); }

  Stop stop_;
  Store store_;
  ProverOptions options_;
  ProverProgress progress_;
  WorkContext context_{store_, options_, progress_};
};

TEST_F(Closure, OneSettledCellReachesAllItsNeighbours) {
  for (const Problem& known : {Problem{3, 3, 9, 9}, {2, 3, 8, 7}}) {
    Prover(store_, {}, stop_).value(known);
    const std::vector<Goal> goals = goals_up_to(known.resized(12, 13));
    close_upper_bounds(context_, goals, stop_);
    close_lower_bounds(context_, goals, stop_);
    Intervals table;
    for (const Goal& goal : goals) {
      const Problem& cell = goal.cell;
      table[cell] = {store_.lower_bound(cell), upper(cell)};
      const SmallerBounds bounds(cell, store_.known_dependencies(cell));
      EXPECT_TRUE(has_surviving_pair(cell, upper(cell), bounds)) << cell_label(cell);
      if (cell.a == cell.b) {
        EXPECT_GE(upper(cell), paper_z(cell)) << cell_label(cell);
      }
    }
    expect_closed(table);
  }
}

TEST_F(Closure, AHeavyMatrixReachesSmallerCells) {
  const Problem plane{2, 2, 13, 13};
  Prover(store_, {}, stop_).value(plane);
  close_lower_bounds(context_, goals_up_to(plane), stop_);
  EXPECT_EQ(store_.lower_bound(plane.resized(12, 12)), paper_z(plane.resized(12, 12)));
}

TEST_F(Closure, AStoppedTableCarriesABoundAcrossCellsThatItDoesNotList) {
  const Problem known{3, 3, 11, 11};
  const Problem far{3, 3, 12, 13};
  Prover(store_, {}, stop_).value(known);
  stop_.request();
  const CellResult result = Prover(store_, {}, stop_).value(far);
  const int by_deletion = paper_z(known) * 12 / 11 * 12 / 11 * 13 / 12;
  ASSERT_LT(by_deletion, roman_bound(far));
  EXPECT_LE(result.upper, by_deletion);
  EXPECT_GE(result.upper, paper_z(far));
}

TEST_F(Closure, StoredSmallerBoundsAreNotSearched) {
  const Problem cell{3, 3, 9, 9};
  Prover prover(store_, {.prove_smaller = false}, stop_);
  EXPECT_FALSE(prover.dependencies(cell).empty());
  const CellResult result = prover.value(cell);
  EXPECT_TRUE(result.exact());
  EXPECT_EQ(result.upper, paper_z(cell));
  EXPECT_FALSE(result.standing.conditional);
  for (const Problem& smaller : store_.cells()) {
    const auto claim = store_.upper(smaller);
    EXPECT_TRUE(smaller == cell || !claim || !claim->search) << cell_label(smaller);
  }
}

}  // namespace
}  // namespace zsolve::test
