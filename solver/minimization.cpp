// Recursive minimisation: a literal leaves the learnt clause if the others imply it. Propagators
// are asked only as long as their reasons are given, since any other would cost a proof step.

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

/// The variables of `learnt_` must be marked as seen, and their levels stamped.
void Solver::minimize_learnt() {
  const auto redundant = [this](Lit lit) {
    return can_follow(trail_.reason(lit.var()), explanation_) && follows_from_learnt(lit.var(), 0);
  };
  learnt_.erase(std::remove_if(learnt_.begin() + 1, learnt_.end(), redundant), learnt_.end());
}

/// Whether all causes of `var`, whose reason can be followed, are in the learnt clause or follow
/// from it.
bool Solver::follows_from_learnt(Var var, int depth) {
  const auto follows = [&](Lit lit) {
    const Var cause = lit.var();
    if (marks_[cause] == Mark::kNeeded) return false;
    if (marks_[cause] != Mark::kNone || trail_.level(cause) == 0) return true;
    // A chain of reasons seldom leaves a level, so that level should occur in the learnt clause.
    if (!can_follow(trail_.reason(cause), explanation_) || depth == kMaxDepth ||
        level_stamps_[trail_.level(cause)] != stamp_) {
      return false;
    }
    const bool is_redundant = follows_from_learnt(cause, depth + 1);
    set_mark(cause, is_redundant ? Mark::kRedundant : Mark::kNeeded);
    return is_redundant;
  };
  const Reason reason = trail_.reason(var);
  if (reason.kind == Reason::Kind::kClause)
    return std::ranges::all_of(arena_[reason.index].lits().subspan(1), follows);

  explanation_.causes.clear();
  explanation_.witness.clear();
  explanation_.basis = Explanation::Basis::kUnitPropagation;
  propagators_[reason.index].propagator->explain(trail_, trail_.inference(var), explanation_);
  const auto is_earlier = [&](Lit lit) {
    return trail_.is_true(lit) && trail_.position(lit.var()) < trail_.position(var);
  };
  if (!can_follow(reason, explanation_) || explanation_.causes.size() > kMaxFollowedCauses ||
      !std::ranges::all_of(explanation_.causes, is_earlier)) {
    return false;
  }
  // Following a cause overwrites the explanation.
  std::array<Lit, kMaxFollowedCauses> causes;
  const auto end = std::ranges::copy(explanation_.causes, causes.begin()).out;
  return std::all_of(causes.begin(), end, follows);
}

}  // namespace zsolve
