#include "solver/solver.hpp"

#include <gtest/gtest.h>

#include <deque>

#include "solver/error.hpp"
#include "tests/solver/lazy_clauses.hpp"
#include "tests/solver/naive_checker.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

using Basis = Explanation::Basis;

void add_all(Solver& solver, const Clauses& clauses) {
  for (const Lits& clause : clauses) solver.add_clause(clause);
}

/// A random formula, shared out between the solver and one lazy propagator of each basis.
class RandomProblem {
 public:
  RandomProblem(int seed, int variables, const std::string& proof_path)
      : dice(seed),
        variables_(variables),
        proof_(proof_path),
        solver(variables, options(), &proof_) {
    const int share = variables * dice.between(8, 13) / 10;
    for (const Lits& clause : draw(share)) add_clause(clause);
    attach(Basis::kGiven, share);
    attach(Basis::kLemma, share);
    attach(Basis::kUnitPropagation, share);
  }

  void add_clause(const Lits& clause) {
    solver.add_clause(clause);
    all_.push_back(clause);
    formula_.push_back(clause);
  }

  /// In slices of a few conflicts.
  Status solve(const Lits& assumptions = {}) {
    for (;;) {
      const Status status = solver.solve(assumptions, {.conflicts = 1U + dice.between(0, 9)});
      if (status != Status::kUnknown) return status;
    }
  }

  Mask model() const {
    Mask values = 0;
    for (Var var = 0; var < variables_; ++var) values |= solver.model_value(var) ? bit(var) : 0;
    return values;
  }

  bool holds(Mask values) const {
    return std::all_of(all_.begin(), all_.end(),
                       [&](const Lits& clause) { return count_true(clause, values) > 0; });
  }

  int count_models(const Lits& assumptions) const {
    int count = 0;
    for (Mask values = 0; values < bit(variables_); ++values) {
      count += count_true(assumptions, values) == std::ssize(assumptions) && holds(values) ? 1 : 0;
    }
    return count;
  }

  void expect_refutation(const std::string& proof_path) {
    proof_.finish();
    NaiveChecker checker(formula_, lemmas_);
    EXPECT_EQ(checker.check(read_text(proof_path)), "");
    EXPECT_TRUE(checker.refuted());
  }

  Dice dice;

 private:
  SolverOptions options() {
    return {.seed = static_cast<std::uint64_t>(dice.between(0, 3)),
            .restarts = dice.chance(50),
            .initial_phase = dice.chance(50),
            .time_propagators = dice.chance(10),
            .activity = dice.chance(50),
            .reduction_interval = dice.between(1, 20),
            .learning = dice.chance(80)};
  }

  Clauses draw(int count) {
    Clauses clauses(count);
    for (Lits& clause : clauses) {
      clause = dice.lits(variables_, dice.between(1, 150) == 1 ? dice.between(0, 2) : 3);
    }
    return clauses;
  }

  void attach(Basis basis, int count) {
    const Clauses clauses = draw(count);
    all_.insert(all_.end(), clauses.begin(), clauses.end());
    if (basis == Basis::kLemma) lemmas_ = clauses;
    if (basis == Basis::kGiven) formula_.insert(formula_.end(), clauses.begin(), clauses.end());
    if (basis == Basis::kUnitPropagation) {
      // The checker gets the clause in two halves, which propagate nothing unless it is logged.
      for (const Lits& clause : clauses) {
        for (const bool value : {false, true}) {
          formula_.push_back(clause);
          formula_.back().emplace_back(variables_, value);
          if (clause.empty()) formula_.emplace_back();
        }
      }
    }
    const int awake_percent = dice.between(0, 100);
    solver.add_propagator(propagators_.emplace_back(clauses, basis, awake_percent, count));
  }

  int variables_;
  Clauses all_;
  Clauses formula_;
  Clauses lemmas_;
  std::deque<LazyClauses> propagators_;
  Proof proof_;

 public:
  Solver solver;
};

TEST(Solver, AgreesWithBruteForceUnderAssumptionsAndFindsEveryModel) {
  const ScratchFolder folder;
  int with_models = 0;
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    const int variables = 3 + seed % 7;
    RandomProblem problem(seed, variables, folder / "proof");
    for (int round = 0; round < 3; ++round) {
      const Lits assumed = problem.dice.lits(variables, problem.dice.between(0, 4));
      if (problem.solve(assumed) == Status::kSat) {
        ASSERT_TRUE(problem.holds(problem.model()));
        ASSERT_EQ(count_true(assumed, problem.model()), assumed.size());
        continue;
      }
      const Lits& failed = problem.solver.failed_assumptions();
      ASSERT_EQ(problem.count_models(failed), 0);
      for (const Lit lit : failed) ASSERT_GT(std::count(assumed.begin(), assumed.end(), lit), 0);
    }
    int left = problem.count_models({});
    with_models += left > 0 ? 1 : 0;
    for (; problem.solve() == Status::kSat; --left) {
      ASSERT_TRUE(problem.holds(problem.model()));
      Lits blocking(variables);
      for (Var var = 0; var < variables; ++var) {
        blocking[var] = Lit(var, !problem.solver.model_value(var));
      }
      problem.add_clause(blocking);
    }
    ASSERT_EQ(left, 0);
    problem.expect_refutation(folder / "proof");
  }
  EXPECT_GT(with_models, 100);
  EXPECT_LT(with_models, 350);
}

TEST(Solver, CertifiesEveryAnswerOnLargerFormulas) {
  const ScratchFolder folder;
  SolverStats total;
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    RandomProblem problem(seed, 43 + seed % 20, folder / "proof");
    if (problem.solve() == Status::kSat) {
      EXPECT_TRUE(problem.holds(problem.model()));
    } else {
      problem.expect_refutation(folder / "proof");
    }
    total += problem.solver.stats();
  }
  const PropagatorStats& lazy = total.propagators["lazy"];
  EXPECT_GT(total.restarts, 0);
  EXPECT_GT(lazy.conflicts, 1000);
  EXPECT_LT(lazy.reasons, lazy.propagations + lazy.conflicts);
}

TEST(Solver, NeedsNoVariables) {
  Solver solver(0);
  EXPECT_EQ(solver.solve(), Status::kSat);
  solver.add_clause({});
  EXPECT_EQ(solver.solve(), Status::kUnsat);
}

TEST(Solver, RefusesUnknownVariables) {
  EXPECT_THROW(Solver(-1), Error);
  EXPECT_THROW(Solver(Solver::kMaxVariables + 1), Error);
  Solver solver(2);
  EXPECT_THROW(solver.add_clause(Lits{Lit(2, true)}), Error);
  EXPECT_THROW(solver.solve(Lits{Lit()}), Error);
}

TEST(Solver, WithoutActivityDecidesTheLowestVariableInItsInitialPhase) {
  Solver solver(3, {.initial_phase = true, .activity = false});
  solver.add_clause(Lits{Lit(0, false), Lit(1, false)});
  ASSERT_EQ(solver.solve(), Status::kSat);
  EXPECT_EQ(solver.trail()[0], Lit(0, true));
  EXPECT_FALSE(solver.trail().is_decision(1));
  EXPECT_EQ(solver.trail()[2], Lit(2, true));
}

std::uint64_t decisions_for_pigeons(SolverOptions options, std::uint64_t slice) {
  Solver solver(42, options);
  add_all(solver, pigeonhole(6));
  while (solver.solve({}, {slice}) != Status::kUnsat) {
  }
  return solver.stats().decisions;
}

TEST(Solver, ALimitChangesNothingInTheSearchButASeedDoes) {
  const std::uint64_t whole = decisions_for_pigeons({.seed = 1}, Limits::kNone);
  EXPECT_EQ(decisions_for_pigeons({.seed = 1}, 7), whole);
  EXPECT_NE(decisions_for_pigeons({.seed = 2}, Limits::kNone), whole);
}

TEST(Solver, ALimitOfZeroOnlyPropagates) {
  Solver solver(3);
  solver.add_clause(Lits{Lit(0, false), Lit(1, true)});
  EXPECT_EQ(solver.solve(Lits{Lit(0, true)}, {.conflicts = 0}), Status::kUnknown);
  EXPECT_EQ(solver.trail().size(), 2);
  EXPECT_EQ(solver.stats().decisions, 0);
}

TEST(Solver, KeepsFewClausesWithoutRestarts) {
  Solver solver(132, {.restarts = false, .reduction_interval = 100});
  add_all(solver, pigeonhole(11));
  for (int slice = 0; slice < 40; ++slice) {
    ASSERT_EQ(solver.solve({}, {.conflicts = 500}), Status::kUnknown);
    ASSERT_LT(solver.learnt_clauses(), 500);
  }
}

TEST(Solver, WithoutLearningKeepsOnlyTheClausesThatAreReasons) {
  Solver solver(30, {.restarts = false, .learning = false});
  add_all(solver, pigeonhole(5));
  Status status = Status::kUnknown;
  while ((status = solver.solve({}, {.conflicts = 1})) == Status::kUnknown) {
    ASSERT_LE(solver.learnt_clauses(), solver.trail().size());
  }
  EXPECT_EQ(status, Status::kUnsat);
  EXPECT_GT(solver.stats().conflicts, 100);
}

/// Rejects every total assignment, with the whole trail as the cause.
struct RejectAll : Propagator {
  std::string_view name() const override { return "reject"; }
  void propagate(Trail& trail) override {
    if (++calls == stop_at_call) stop.request();
    if (trail.size() == trail.variables()) trail.fail(0);
  }
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override {
    for (int index = 0; index < inference.trail_size; ++index) out.causes.push_back(trail[index]);
    if (lies) out.causes[0] = ~out.causes[0];
  }

  int calls = 0;
  int stop_at_call = 0;
  bool lies = false;
  Stop stop;
};

TEST(Solver, ATreeSearchKeepsOnlyTheClausesOfItsPath) {
  RejectAll reject;
  Solver solver(10, {.restarts = false, .activity = false});
  solver.add_propagator(reject);
  while (solver.solve({}, {.conflicts = 1}) != Status::kUnsat) {
    ASSERT_LE(solver.learnt_clauses(), 10);
  }
  EXPECT_EQ(solver.stats().conflicts, 1024);
}

TEST(Solver, StopsWithinAHundredCallsAndCanGoOn) {
  RejectAll reject;
  reject.stop_at_call = 500;
  Solver solver(10, {.restarts = false});
  solver.add_propagator(reject);
  EXPECT_EQ(solver.solve({}, {.stop = &reject.stop}), Status::kUnknown);
  const int calls = reject.calls;
  EXPECT_LT(calls, 600);
  EXPECT_EQ(solver.solve({}, {.stop = &reject.stop}), Status::kUnknown);
  EXPECT_EQ(reject.calls, calls);
  EXPECT_EQ(solver.solve(), Status::kUnsat);
}

TEST(Solver, StartsTheRoundOverOnRequest) {
  struct AsksTwice : RejectAll {
    void propagate(Trail& trail) override {
      if (++calls <= 2) trail.run_again();
    }
  } asking;
  RejectAll earlier;
  RejectAll later;
  Solver solver(1);
  solver.add_propagator(earlier);
  solver.add_propagator(asking);
  solver.add_propagator(later);
  EXPECT_EQ(solver.solve({}, {.conflicts = 0}), Status::kUnknown);
  EXPECT_EQ(earlier.calls, 3);
  EXPECT_EQ(later.calls, 1);
}

TEST(Solver, RefusesACauseThatIsNotTrue) {
  RejectAll reject;
  reject.lies = true;
  Solver solver(2);
  solver.add_propagator(reject);
  EXPECT_THROW(solver.solve(), std::logic_error);
}

TEST(Solver, AFailedProofWriteEndsTheSearch) {
  Proof proof("/dev/full");
  Solver solver(132, {}, &proof);
  add_all(solver, pigeonhole(11));
  EXPECT_THROW(solver.solve({}, {.conflicts = 100'000}), Error);
  EXPECT_THROW(proof.finish(), Error);
}

}  // namespace
}  // namespace zsolve::test
