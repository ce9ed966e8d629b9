// The counters of a plain search, against the clauses of the paper's CNF.
#include "solver/propagators/counters.hpp"

#include <gtest/gtest.h>

#include <set>

#include "encode/native_case.hpp"
#include "encode/paper_cnf.hpp"
#include "encode/partitions.hpp"
#include "tests/support/clauses.hpp"

namespace zsolve::test {
namespace {

using ClauseSet = std::set<std::set<Lit>>;

ClauseSet clauses_on(const Counters& counters, const Problem& problem, const Case& sums) {
  ClauseSet clauses;
  for_each_paper_clause(problem, sums, [&](std::span<const int> numbers) {
    std::set<Lit> clause;
    for (const int number : numbers) clause.insert(Lit::from_dimacs(number));
    const Var last = clause.rbegin()->var();
    if (last >= counters.first_variable() && last < counters.variables()) clauses.insert(clause);
  });
  return clauses;
}

std::set<Lit> reason_of(Counters& counters, const Trail& trail, const Inference& inference) {
  Explanation reason;
  counters.explain(trail, inference, reason);
  std::set<Lit> clause;
  if (!inference.implied.is_none()) clause.insert(inference.implied);
  for (const Lit cause : reason.causes) {
    EXPECT_TRUE(trail.is_true(cause) && trail.position(cause.var()) < inference.trail_size);
    clause.insert(~cause);
  }
  return clause;
}

TEST(Counters, PropagateExactlyAsThePapersClausesDo) {
  Dice dice(1);
  int conflicts = 0;
  for (int round = 0; round < 100; ++round) {
    const Problem problem{2, 2, dice.between(2, 6), dice.between(2, 6)};
    Partition rows(problem.m);
    Partition cols(problem.n);
    for (int& sum : rows) sum = dice.between(1, problem.n - 1);
    for (int& sum : cols) sum = dice.between(1, problem.m - 1);
    const Case sums = fixed_case(rows, cols);
    Shape shape = make_shape(problem, 0, sums, SmallerBounds(problem, {}));
    for (const int sum : rows) shape.ones += sum;
    Board board(shape);
    Counters counters(board);
    const ClauseSet clauses = clauses_on(counters, problem, sums);
    Trail trail(counters.variables());
    while (!trail.in_conflict() && trail.size() < trail.variables()) {
      // Several at once, since one alone never leads to a conflict.
      for (const Lit lit : dice.lits(trail.variables(), 3)) {
        if (!trail.is_assigned(lit.var())) trail.decide(lit);
      }
      const int decided = trail.size();
      counters.propagate(trail);
      for (int position = decided; position < trail.size(); ++position) {
        const Inference inference = trail.inference(trail[position].var());
        ASSERT_TRUE(clauses.contains(reason_of(counters, trail, inference)));
      }
      if (trail.in_conflict()) {
        ASSERT_TRUE(clauses.contains(reason_of(counters, trail, trail.conflict())));
        ++conflicts;
        break;
      }
      for (const std::set<Lit>& clause : clauses) {
        const auto open = std::ranges::count_if(clause, [&](Lit l) { return !trail.is_false(l); });
        ASSERT_TRUE(open > 1 ||
                    std::ranges::any_of(clause, [&](Lit lit) { return trail.is_true(lit); }));
      }
    }
  }
  EXPECT_GT(conflicts, 20);
}

}  // namespace
}  // namespace zsolve::test
