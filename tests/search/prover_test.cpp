#include "search/prover.hpp"

#include <gmock/gmock.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "search/schedule/agenda.hpp"
#include "solver/error.hpp"
#include "tests/support/brute_force.hpp"

namespace zsolve::test {
namespace {

struct InMemory {
  explicit InMemory(Assumptions assumptions = {})
      : store({.assumptions = std::move(assumptions)}), prover(store, {}, stop) {}

  Stop stop;
  Store store;
  Prover prover;
};

Assumptions paper_assumptions(const Problem& problem) {
  Assumptions assumptions;
  for (const Dependency& bound : paper_dependencies(problem)) {
    assumptions[problem.resized(bound.m, bound.n).canonical()] = bound.upper;
  }
  return assumptions;
}

void expect_value(const CellResult& result, int z) {
  SCOPED_TRACE(cell_name(result.problem));
  EXPECT_EQ(result.lower, z);
  EXPECT_EQ(result.upper, z);
  EXPECT_EQ(result.witness.ones(), z);
  EXPECT_TRUE(is_admissible(result.witness, result.problem));
}

void expect_brute_force_answers(const Problem& problem) {
  const int entries = problem.m * problem.n;
  const int z = entries == 0 ? 0 : brute_force_z(problem);
  expect_value(InMemory().prover.value(problem), z);
  for (const int ones : {0, z, z + 1, entries + 1}) {
    const Decision decision = InMemory().prover.decide(problem, ones);
    EXPECT_EQ(decision.status, ones <= z ? Status::kSat : Status::kUnsat)
        << cell_name(problem) << " at " << ones;
    EXPECT_TRUE(ones > z || decision.bounds.witness.ones() >= ones);
  }
}

TEST(Prover, AgreesWithBruteForceOnAllSmallCells) {
  for (int a = 1; a <= 4; ++a) {
    for (int b = 1; b <= 4; ++b) {
      for (int m = 0; m <= 5; ++m) {
        for (int n = 0; n <= 7; ++n) expect_brute_force_answers({a, b, m, n});
      }
    }
  }
}

TEST(Prover, ASerialRunTakesTheStepsOfOneThreadOfTbb) {
  const Problem problem{3, 3, 10, 12};
  const auto conflicts = [&](bool serial) {
    const Stop stop;
    Store store(StoreOptions{});
    Prover prover(store, {.search = {.serial = serial, .cube_budget = 100'000}}, stop);
    expect_value(prover.value(problem), paper_z(problem));
    return prover.progress().stats.conflicts;
  };
  const std::uint64_t serial = conflicts(true);
  EXPECT_GT(serial, 0);
  EXPECT_EQ(serial, tbb::task_arena(1).execute([&] { return conflicts(false); }));
}

TEST(Prover, AnswersAWideMatrixWithNoOtherCell) {
  for (const auto& [problem, z] : {std::pair(Problem{2, 2, 5, 5000}, 5000 + 10),
                                   std::pair(Problem{3, 3, 90, 8}, 3 * 90 + (2 * 56 - 90) / 3)}) {
    InMemory run;
    const CellResult result = run.prover.value(problem);
    expect_value(result, z);
    EXPECT_EQ(result.argument, "roman");
    EXPECT_THAT(run.store.cells(), testing::ElementsAre(problem.canonical()));
  }
}

TEST(Prover, ProvesNoSmallerCellWhenRomansBoundIsMet) {
  InMemory run;
  expect_value(run.prover.value({2, 2, 31, 31}), 31 * 6);
  EXPECT_EQ(run.store.cells().size(), 1);
}

TEST(Prover, GivesExactDependenciesInTheProblemsOrientation) {
  const Problem problem{3, 2, 6, 5};
  const SmallerBounds proved(problem, InMemory().prover.dependencies(problem));
  for (const Dependency& exact : brute_force_dependencies(problem)) {
    EXPECT_EQ(proved.upper(exact.m, exact.n), exact.upper) << exact.m << "x" << exact.n;
  }
  EXPECT_EQ(proved.upper(6, 5), 30);
}

TEST(Prover, AssumesOnlyStrictlySmallerCells) {
  const Problem problem{3, 3, 9, 9};
  Assumptions assumptions = paper_assumptions(problem);
  assumptions[problem] = 10;
  assumptions[problem.resized(9, 10)] = 10;
  InMemory run(assumptions);
  const CellResult result = run.prover.value(problem);
  expect_value(result, paper_z(problem));
  EXPECT_TRUE(result.standing.conditional);
  EXPECT_THAT(run.store.cells(), testing::ElementsAre(problem));
}

TEST(Prover, SeeksNoWitnessBeforeAnExpectedRefutation) {
  const Problem problem{3, 3, 11, 11};
  InMemory run(paper_assumptions(problem));
  const Decision decision = run.prover.decide(problem, paper_z(problem) + 1);
  EXPECT_EQ(decision.status, Status::kUnsat);
  EXPECT_EQ(decision.bounds.argument, "search");
  EXPECT_EQ(run.store.lower_bound(problem), -1);
  EXPECT_EQ(run.prover.decide(problem, paper_z(problem)).status, Status::kSat);
}

TEST(Prover, AStopLeavesAnHonestInterval) {
  const Problem problem{3, 3, 12, 12};
  InMemory run;
  run.stop.request();
  const CellResult result = run.prover.value(problem);
  EXPECT_LE(result.lower, paper_z(problem));
  EXPECT_GT(result.upper, paper_z(problem));
  EXPECT_TRUE(is_admissible(result.witness, problem));
  EXPECT_EQ(run.prover.decide(problem, paper_z(problem) + 1).status, Status::kUnknown);
}

TEST(Prover, RefusesSizesPastTheLimits) {
  EXPECT_THROW(InMemory().prover.value({2, 2, 65, 65}), Error);
  EXPECT_THROW(InMemory().prover.decide({9, 2, 10, 10}, 1), Error);
  EXPECT_THROW(InMemory().prover.dependencies({2, 2, 5, 65}), Error);
}

// Each cell depends on those before it.
Agenda chain(int length, bool all_asked) {
  std::vector<AgendaCell> cells;
  for (int n = 1; n <= length; ++n)
    cells.push_back({{2, 2, 4, 4 + n}, all_asked || n == length, true, {1}});
  return Agenda(cells);
}

std::size_t next_cell(const Agenda& agenda) {
  return agenda.cheapest().value_or(CellJob{.cell = 99}).cell;
}

TEST(Agenda, RunsQuickCellsInDependencyOrder) {
  Agenda agenda = chain(5, true);
  for (std::size_t cell = 0; cell < 5; ++cell) {
    EXPECT_EQ(next_cell(agenda), cell);
    EXPECT_FALSE(agenda.blocked(cell));
    agenda.settle(cell);
  }
  EXPECT_FALSE(agenda.cheapest());
}

TEST(Agenda, AHardCellGetsMostOfTheTimeButNotAll) {
  Agenda agenda = chain(5, true);
  std::vector<double> spent(5);
  for (int step = 0; step < 60; ++step) {
    const std::size_t cell = next_cell(agenda);
    const double cost = agenda.cost(cell, JobKind::kRefute).value_or(0);
    spent.at(cell) += cost;
    agenda.cost(cell, JobKind::kRefute) = 2 * cost;
  }
  EXPECT_GT(spent[0], spent[1] + spent[2] + spent[3] + spent[4]);
  EXPECT_GT(*std::ranges::min_element(spent), spent[0] / 100);
}

TEST(Agenda, DropsTheCellsThatOnlyASettledOneNeeded) {
  Agenda agenda = chain(3, false);
  EXPECT_TRUE(agenda.wanted(0));
  agenda.settle(2);
  EXPECT_FALSE(agenda.cheapest());
}

}  // namespace
}  // namespace zsolve::test
