// The public calls and the search loop.

#include "solver/solver.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "solver/error.hpp"

namespace zsolve {
namespace {

int checked_count(int variables) {
  if (variables < 0 || variables > Solver::kMaxVariables) {
    throw Error("the solver takes from 0 to " + std::to_string(Solver::kMaxVariables) +
                " variables");
  }
  return variables;
}

}  // namespace

Solver::Solver(int variables, SolverOptions options, Proof* proof)
    : options_(options),
      proof_(proof),
      trail_(checked_count(variables)),
      activity_(options.activity ? variables : 0, options.seed),
      saved_phases_(variables),
      watches_(2 * static_cast<std::size_t>(variables)),
      marks_(variables),
      next_reduction_(options.reduction_interval) {
  for (Var var = 0; var < variables; ++var) saved_phases_[var] = Lit(var, options.initial_phase);
  explanation_.wants_witness = proof != nullptr;
}

void Solver::add_clause(std::span<const Lit> lits) {
  require_known(lits);
  if (refuted_) return;
  backtrack(0);
  // The proof needs no step for dropping false literals: its units falsify them too.
  std::vector<Lit>& open = learnt_;
  open.clear();
  for (const Lit lit : lits) {
    if (trail_.is_true(lit)) return;
    if (!trail_.is_false(lit)) open.push_back(lit);
  }
  std::sort(open.begin(), open.end());
  open.erase(std::unique(open.begin(), open.end()), open.end());
  const auto opposite = [](Lit first, Lit second) { return first == ~second; };
  if (std::adjacent_find(open.begin(), open.end(), opposite) != open.end()) return;

  if (open.empty()) {
    log_root_units();
    refute();
  } else if (open.size() == 1) {
    trail_.assign(open[0], {Reason::Kind::kUnit});
  } else {
    watch(arena_.add(open, 0));
    ++given_count_;
  }
}

void Solver::start_with(std::span<const Lit> facts) {
  require_known(facts);
  if (trail_.size() > 0) throw std::logic_error("facts must come before all else");
  for (const Lit lit : facts) trail_.assign(lit, {Reason::Kind::kUnit});
  logged_units_ = trail_.size();
}

void Solver::add_propagator(Propagator& propagator) {
  backtrack(0);
  propagators_.push_back({&propagator, {}});
}

Status Solver::solve(std::span<const Lit> assumptions, Limits limits) {
  require_known(assumptions);
  failed_assumptions_.clear();
  if (!std::equal(assumptions.begin(), assumptions.end(), assumptions_.begin(),
                  assumptions_.end())) {
    backtrack(0);
    assumptions_.assign(assumptions.begin(), assumptions.end());
  }
  level_stamps_.resize(trail_.variables() + assumptions.size() + 1);
  work_until_poll_ = 0;
  const Status status = search(limits);
  if (status == Status::kSat) {
    model_.resize(trail_.variables());
    for (Var var = 0; var < trail_.variables(); ++var) model_[var] = trail_.is_true(Lit(var, true));
  }
  return status;
}

SolverStats Solver::stats() const {
  SolverStats total = stats_;
  for (const Attached& attached : propagators_) {
    PropagatorStats& stats = total.propagators[std::string(attached.propagator->name())];
    stats += attached.stats;
    stats.propagations += attached.propagator->narrowings();
  }
  return total;
}

Status Solver::search(Limits limits) {
  const std::uint64_t earlier_conflicts = stats_.conflicts;
  const int assumed_levels = static_cast<int>(assumptions_.size());
  while (!refuted_) {
    const Outcome outcome = propagate(limits.stop);
    if (trail_.decision_level() == 0) log_root_units();
    if (outcome == Outcome::kStopped) return Status::kUnknown;
    if (outcome == Outcome::kConflict) {
      learn_from_conflict();
    } else if (trail_.decision_level() < assumed_levels) {
      if (!assume_next()) return Status::kUnsat;
    } else if (trail_.size() == trail_.variables()) {
      return Status::kSat;
    } else if (stats_.conflicts - earlier_conflicts >= limits.conflicts) {
      return Status::kUnknown;
    } else if (options_.restarts && restart_policy_.due()) {
      ++stats_.restarts;
      restart_policy_.restarted();
      backtrack(assumed_levels);
    } else {
      tidy_clauses();
      ++stats_.decisions;
      trail_.decide(choose_decision());
    }
  }
  return Status::kUnsat;
}

/// Assumption i takes level i + 1, which stays empty if it holds already. False if it cannot hold.
bool Solver::assume_next() {
  const Lit lit = assumptions_[trail_.decision_level()];
  if (trail_.is_false(lit)) {
    find_failed_assumptions(lit);
    return false;
  }
  if (trail_.is_true(lit)) {
    trail_.open_level();
  } else {
    trail_.decide(lit);
  }
  return true;
}

void Solver::backtrack(int level) {
  if (level >= trail_.decision_level()) return;
  const int kept = trail_.size_at(level);
  for (const Attached& attached : propagators_) attached.propagator->backtrack(trail_, kept);
  release_variables(kept);
  if (!options_.learning && !refuted_) forget_reasons(kept);
  trail_.backtrack(level);
  propagated_ = std::min(propagated_, kept);
}

void Solver::require_known(std::span<const Lit> lits) const {
  for (const Lit lit : lits) {
    if (lit.var() >= trail_.variables()) throw Error("a literal names an unknown variable");
  }
}

}  // namespace zsolve
