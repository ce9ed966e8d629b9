// Recursive minimisation: a literal leaves the learnt clause if the others imply it through
// stored clauses. Propagators are not asked, as each reason would cost time and a proof step.

#include <algorithm>

#include "solver/solver.hpp"

namespace zsolve {
namespace {

constexpr int kMaxDepth = 100;

}  // namespace

/// The variables of `learnt_` must be marked as seen, and their levels stamped.
void Solver::minimize_learnt() {
  const auto redundant = [this](Lit lit) {
    return trail_.reason(lit.var()).kind == Reason::Kind::kClause &&
           follows_from_learnt(lit.var(), 0);
  };
  learnt_.erase(std::remove_if(learnt_.begin() + 1, learnt_.end(), redundant), learnt_.end());
}

/// Whether all causes of `var`, which a clause implied, are in the learnt clause or follow from it.
bool Solver::follows_from_learnt(Var var, int depth) {
  for (const Lit lit : arena_[trail_.reason(var).index].lits().subspan(1)) {
    const Var cause = lit.var();
    if (marks_[cause] == Mark::kNeeded) return false;
    if (marks_[cause] != Mark::kNone || trail_.level(cause) == 0) continue;
    // A chain of clauses cannot leave a level, so that level must occur in the learnt clause.
    if (trail_.reason(cause).kind != Reason::Kind::kClause || depth == kMaxDepth ||
        level_stamps_[trail_.level(cause)] != stamp_) {
      return false;
    }
    const bool follows = follows_from_learnt(cause, depth + 1);
    set_mark(cause, follows ? Mark::kRedundant : Mark::kNeeded);
    if (!follows) return false;
  }
  return true;
}

}  // namespace zsolve
