// Shortening a learnt clause. A literal leaves it if the others imply it, and the literals of one
// level give way to a single one that implies them all. Propagators are asked only as long as their
// reasons are given, since any other would cost a proof step.

#include <algorithm>
#include <array>

#include "solver/solver.hpp"

namespace zsolve {
namespace {

constexpr int kMaxDepth = 100;
/// A propagator's reason with more causes is not followed.
constexpr std::size_t kMaxFollowedCauses = 64;

/// `latest` is the last reason that any propagator gave.
bool can_follow(Reason reason, const Explanation& latest) {
  return reason.kind == Reason::Kind::kClause ||
         (reason.kind == Reason::Kind::kPropagator && latest.basis == Explanation::Basis::kGiven);
}

}  // namespace

/// Whether the reason for `var` can be followed, and `holds` for the variable of each cause.
template <class Predicate>
bool Solver::all_causes(Var var, const Predicate& holds) {
  const auto holds_for = [&](Lit lit) { return holds(lit.var()); };
  const Reason reason = trail_.reason(var);
  if (!can_follow(reason, explanation_)) return false;
  if (reason.kind == Reason::Kind::kClause)
    return std::ranges::all_of(arena_[reason.index].lits().subspan(1), holds_for);

  explanation_.causes.clear();
  explanation_.witness.clear();
  explanation_.basis = Explanation::Basis::kUnitPropagation;
  propagators_[reason.index].propagator->explain(trail_, trail_.inference(var), explanation_);
  if (!can_follow(reason, explanation_) || explanation_.causes.size() > kMaxFollowedCauses)
    return false;
  // Following a cause overwrites the explanation.
  std::array<Var, kMaxFollowedCauses> causes;
  auto end = causes.begin();
  for (const Lit lit : explanation_.causes) {
    if (!trail_.is_true(lit) || trail_.position(lit.var()) >= trail_.position(var)) return false;
    *end++ = lit.var();
  }
  return std::all_of(causes.begin(), end, holds);
}

/// The variables of `learnt_` must be marked as seen, and their levels stamped.
void Solver::minimize_learnt() {
  const auto redundant = [this](Lit lit) {
    return all_causes(lit.var(), [this](Var cause) { return follows_from_learnt(cause, 0); });
  };
  learnt_.erase(std::remove_if(learnt_.begin() + 1, learnt_.end(), redundant), learnt_.end());
  // Without restarts the clauses are short-lived, and name mostly decisions.
  if (options_.restarts) shrink_levels();
}

/// Whether `var` is in the learnt clause or follows from it.
bool Solver::follows_from_learnt(Var var, int depth) {
  if (marks_[var] == Mark::kNeeded) return false;
  if (marks_[var] != Mark::kNone || trail_.level(var) == 0) return true;
  // A chain of reasons seldom leaves a level, so that level should occur in the learnt clause.
  if (!can_follow(trail_.reason(var), explanation_) || depth == kMaxDepth ||
      level_stamps_[trail_.level(var)] != stamp_) {
    return false;
  }
  const bool follows =
      all_causes(var, [&](Var cause) { return follows_from_learnt(cause, depth + 1); });
  set_mark(var, follows ? Mark::kRedundant : Mark::kNeeded);
  return follows;
}

// From the highest level down, so that what a level relies on is still there or implied.
void Solver::shrink_levels() {
  std::sort(learnt_.begin() + 1, learnt_.end(), [this](Lit first, Lit second) {
    return trail_.position(first.var()) > trail_.position(second.var());
  });
  auto kept = learnt_.begin() + 1;
  for (auto first = kept; first != learnt_.end();) {
    const int level = trail_.level(first->var());
    const auto last = std::find_if(first, learnt_.end(),
                                   [&](Lit lit) { return trail_.level(lit.var()) != level; });
    const Lit single = last - first > 1 ? find_level_uip({first, last}) : Lit();
    if (single.is_none()) {
      for (; first != last; ++first) *kept++ = *first;
      continue;
    }
    if (marks_[single.var()] != Mark::kSeen && options_.activity) activity_.bump(single.var());
    set_mark(single.var(), Mark::kSeen);
    *kept++ = ~single;
    first = last;
  }
  learnt_.erase(kept, learnt_.end());
}

/// A literal on the trail that, with the learnt clause's lower levels, falsifies all of `lits`, or
/// none. They are of one level, the latest first.
Lit Solver::find_level_uip(std::span<const Lit> lits) {
  const int level = trail_.level(lits[0].var());
  const int start = trail_.size_at(level - 1);
  int position = trail_.position(lits[0].var());
  unresolved_.assign(position - start + 1, 0);
  int count = 0;
  const auto take = [&](Var var) {
    if (trail_.level(var) < level) return follows_from_learnt(var, 1);
    count += 1 - std::exchange(unresolved_[trail_.position(var) - start], 1);
    return true;
  };
  for (const Lit lit : lits) take(lit.var());
  for (;; --position) {
    if (unresolved_[position - start] == 0) continue;
    if (--count == 0) return trail_[position];
    if (!all_causes(trail_[position].var(), take)) return {};
  }
}

}  // namespace zsolve
