#include "encode/formula_solver.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "solver/at_least.hpp"

namespace zsolve {
namespace {

using Kind = SatFormula::Kind;

constexpr std::size_t kStatementsPerPoll = 1 << 12;

class FormulaRun {
 public:
  FormulaRun(const SatFormula& formula, SolverOptions options, Limits limits, Proof* proof)
      : formula_(formula),
        options_(options),
        limits_(limits),
        proof_(proof),
        solver_(formula.variables, options, proof) {}

  SatResult run() && {
    result_.status = solve_statements();
    result_.stats = solver_.stats();
    if (result_.status == Status::kSat) record_model();
    if (result_.status == Status::kUnsat && !result_.refuted) refute_by_cover();
    return std::move(result_);
  }

 private:
  Status solve_statements() {
    while (loaded_ < formula_.statements.size()) {
      if (loaded_ % kStatementsPerPoll == 0 && limits_.stop != nullptr &&
          limits_.stop->requested()) {
        return Status::kUnknown;
      }
      const SatFormula::Statement& statement = formula_.statements[loaded_++];
      if (statement.kind == Kind::kClause) {
        solver_.add_clause(formula_.lits(statement));
      } else if (statement.kind == Kind::kAtLeast) {
        add_at_least(statement);
      } else if (const Status status = solve_cube(statement); status != Status::kUnsat) {
        return status;
      }
    }
    return result_.failed_cubes > 0 ? Status::kUnsat : solve({});
  }

  void add_at_least(const SatFormula::Statement& statement) {
    if (!at_least_) solver_.add_propagator(at_least_.emplace(formula_.variables));
    at_least_->add(formula_.lits(statement), statement.bound);
  }

  Status solve_cube(const SatFormula::Statement& cube) {
    const Status status = solve(formula_.lits(cube));
    if (status == Status::kUnsat) {
      ++result_.failed_cubes;
      std::vector<Lit>& clause = cube_clauses_.emplace_back();
      for (const Lit lit : solver_.failed_assumptions()) clause.push_back(~lit);
    }
    return status;
  }

  Status solve(std::span<const Lit> assumptions) {
    const Status status = solver_.solve(assumptions, limits_left());
    result_.refuted = status == Status::kUnsat && solver_.failed_assumptions().empty();
    return status;
  }

  Limits limits_left() const {
    const std::uint64_t spent = std::min(limits_.conflicts, solver_.stats().conflicts);
    return {limits_.conflicts - spent, limits_.stop};
  }

  /// If the cubes leave no assignment out, the clauses that refute them contradict each other.
  void refute_by_cover() {
    Solver cover(formula_.variables, options_, proof_);
    for (const std::vector<Lit>& clause : cube_clauses_) cover.add_clause(clause);
    result_.refuted = cover.solve({}, limits_left()) == Status::kUnsat;
    result_.stats += cover.stats();
  }

  void record_model() {
    for (Var var = 0; var < formula_.variables; ++var) {
      result_.model.push_back(solver_.model_value(var));
    }
    const auto holds = [this](Lit lit) { return result_.model[lit.var()] == lit.positive(); };
    for (const auto& statement : std::span(formula_.statements).first(loaded_)) {
      const std::span<const Lit> lits = formula_.lits(statement);
      if (statement.kind != Kind::kCube &&
          std::count_if(lits.begin(), lits.end(), holds) < statement.bound) {
        throw std::logic_error("the solver's model violates the formula");
      }
    }
  }

  const SatFormula& formula_;
  SolverOptions options_;
  Limits limits_;
  Proof* proof_;
  std::optional<AtLeastPropagator> at_least_;
  Solver solver_;
  std::size_t loaded_ = 0;
  std::vector<std::vector<Lit>> cube_clauses_;
  SatResult result_;
};

}  // namespace

SatResult solve_sat_formula(const SatFormula& formula, SolverOptions options, Limits limits,
                            Proof* proof) {
  return FormulaRun(formula, options, limits, proof).run();
}

}  // namespace zsolve
