// First-UIP learning.
//
// The conflict is resolved with the reasons of its latest literals until one literal of its
// highest level is left. After a jump to the next highest level, the clause implies that literal.
// A propagator may notice a conflict late, so the highest level need not be the current one.

#include <algorithm>

#include "solver/proof.hpp"
#include "solver/solver.hpp"

namespace zsolve {

void Solver::learn_from_conflict() {
  ++stats_.conflicts;
  antecedents_.clear();
  const std::span<const Lit> conflict = conflict_clause();
  int level = 0;
  for (const Lit lit : conflict) level = std::max(level, trail_.level(lit.var()));
  if (level == 0) return refute();

  find_first_uip(conflict, level);
  if (options_.activity) {
    for (const Var var : marked_) activity_.bump(var);
    activity_.decay(options_.activity_decay);
  }
  // Minimisation seldom empties a level, so the glue is not counted again.
  const std::uint32_t glue = mark_levels(learnt_);
  minimize_learnt();
  if (options_.restarts) restart_policy_.observe(glue);
  if (proof_ != nullptr) proof_->add(learnt_);
  backtrack(place_second_watch());
  remove_subsumed_antecedents();
  clear_marks();
  assert_learnt(glue);
}

/// Fills `learnt_`, and marks every variable met as seen. `level` is the conflict's highest.
void Solver::find_first_uip(std::span<const Lit> conflict, int level) {
  learnt_.resize(1);
  int unresolved = 0;
  int position = trail_.size_at(level);
  for (std::span<const Lit> clause = conflict;; clause = reason_clause(trail_[position].var())) {
    for (const Lit lit : clause) {
      const Var var = lit.var();
      if (marks_[var] != Mark::kNone || trail_.level(var) == 0) continue;
      set_mark(var, Mark::kSeen);
      if (trail_.level(var) == level) {
        ++unresolved;
      } else {
        learnt_.push_back(lit);
      }
    }
    do {
      --position;
    } while (marks_[trail_[position].var()] == Mark::kNone);
    if (--unresolved == 0) break;
  }
  learnt_[0] = ~trail_[position];
}

/// Stamps the levels of assigned literals, and returns their number.
std::uint32_t Solver::mark_levels(std::span<const Lit> lits) {
  const std::uint64_t stamp = ++stamp_;
  std::uint32_t levels = 0;
  for (const Lit lit : lits) {
    std::uint64_t& level_stamp = level_stamps_[trail_.level(lit.var())];
    levels += level_stamp != stamp ? 1 : 0;
    level_stamp = stamp;
  }
  return levels;
}

/// Puts the literal that backtracking will free first in second place, and returns its level.
int Solver::place_second_watch() {
  int highest = 0;
  std::size_t place = 0;
  for (std::size_t index = 1; index < learnt_.size(); ++index) {
    const int level = trail_.level(learnt_[index].var());
    if (level > highest) {
      highest = level;
      place = index;
    }
  }
  if (place != 0) std::swap(learnt_[1], learnt_[place]);
  return highest;
}

void Solver::assert_learnt(std::uint32_t glue) {
  if (learnt_.size() == 1) {
    trail_.assign(learnt_[0], {Reason::Kind::kUnit});
    logged_units_ = trail_.size();
    return;
  }
  const ClauseRef ref = arena_.add(learnt_, glue);
  arena_[ref].set(Clause::kLearnt);
  ++learnt_count_;
  watch(ref);
  trail_.assign(learnt_[0], {Reason::Kind::kClause, ref});
}

/// Traces a false assumption back to the decisions behind it, which are all assumptions.
void Solver::find_failed_assumptions(Lit falsified) {
  antecedents_.clear();
  failed_assumptions_.assign(1, falsified);
  set_mark(falsified.var(), Mark::kSeen);
  for (int position = trail_.size() - 1; position >= trail_.size_at(0); --position) {
    const Var var = trail_[position].var();
    if (marks_[var] == Mark::kNone) continue;
    if (trail_.is_decision(var)) {
      failed_assumptions_.push_back(trail_[position]);
      continue;
    }
    for (const Lit lit : reason_clause(var)) {
      if (marks_[lit.var()] == Mark::kNone) set_mark(lit.var(), Mark::kSeen);
    }
  }
  clear_marks();
  if (proof_ == nullptr || trail_.is_decision(falsified.var())) return;
  learnt_.clear();
  for (const Lit lit : failed_assumptions_) learnt_.push_back(~lit);
  proof_->add(learnt_);
}

void Solver::clear_marks() {
  for (const Var var : marked_) marks_[var] = Mark::kNone;
  marked_.clear();
}

}  // namespace zsolve
