// Keeping the learnt clauses few, since each one slows propagation. A reason is never removed.

#include <algorithm>
#include <cmath>

#include "solver/proof.hpp"
#include "solver/solver.hpp"

namespace zsolve {
namespace {

constexpr std::uint32_t kPreciousGlue = 2;
/// With restarts, a clause of this glue may miss one round of use.
constexpr std::uint32_t kGoodGlue = 6;
constexpr double kMaxIntervalGrowth = 32;
// A reduction visits the given clauses too, so many of them make reductions rarer.
constexpr std::size_t kGivenPerExtraLearnt = 64;
constexpr std::size_t kToleratedWaste = 1 << 16;

/// Lower is better: a tiny glue, then use since the last reduction, then glue, then size.
std::uint64_t badness(Clause clause) {
  const std::uint64_t tier = clause.glue() <= kPreciousGlue ? 0 : clause.has(Clause::kUsed) ? 1 : 2;
  return tier << 62 | std::uint64_t{clause.glue()} << 32 | clause.size();
}

}  // namespace

/// In a tree-like search the clause for a subtree often subsumes those for its branches. Called
/// after the backjump, when no antecedent is a reason any more.
void Solver::remove_subsumed_antecedents() {
  if (antecedents_.empty()) return;
  for (const Lit lit : learnt_) marks_[lit.var()] = Mark::kLearnt;
  for (const ClauseRef ref : antecedents_) {
    const Clause clause = arena_[ref];
    if (clause.size() < learnt_.size()) continue;
    // Signs agree: a variable of the learnt clause is false in every antecedent.
    std::size_t shared = 0;
    for (const Lit lit : clause) shared += marks_[lit.var()] == Mark::kLearnt ? 1 : 0;
    if (shared == learnt_.size()) {
      unwatch(ref);
      remove_learnt(ref);
    }
  }
}

/// Without learning: removes the learnt clauses that imply the literals from trail position `kept`
/// on. Those that are left are satisfied, so they never prune.
void Solver::forget_reasons(int kept) {
  antecedents_.clear();
  for (int position = trail_.size() - 1; position >= kept; --position) {
    const Reason reason = trail_.reason(trail_[position].var());
    if (reason.kind != Reason::Kind::kClause || !arena_[reason.index].has(Clause::kLearnt))
      continue;
    unwatch(reason.index);
    remove_learnt(reason.index);
  }
}

void Solver::tidy_clauses() {
  if (learnt_count_ >= next_reduction_) {
    remove_worst_learnt();
    compact_clauses();
    // Restarts throw the search tree away, so more must be kept in clauses.
    const double growth =
        options_.restarts ? std::min(std::sqrt(++reductions_), kMaxIntervalGrowth) : 1;
    next_reduction_ = learnt_count_ + given_count_ / kGivenPerExtraLearnt +
                      static_cast<std::size_t>(growth * options_.reduction_interval);
  } else if (arena_.wasted_words() > kToleratedWaste && arena_.wasted_words() > arena_.end() / 2) {
    compact_clauses();
  }
}

/// Removes half of the clauses or, with restarts, three quarters of the idle ones. Leaves the
/// watches stale.
void Solver::remove_worst_learnt() {
  candidates_.clear();
  for (ClauseRef ref = 0; ref != arena_.end(); ref = arena_.next(ref)) {
    const Clause clause = arena_[ref];
    if (!clause.has(Clause::kLearnt) || clause.has(Clause::kRemoved)) continue;
    const bool is_busy = clause.has(Clause::kUsed) || clause.has(Clause::kUsedEarlier);
    if (!is_reason(clause[0], ref) && !(options_.restarts && is_busy))
      candidates_.emplace_back(badness(clause), ref);
    clause.clear(Clause::kUsedEarlier);
    if (clause.has(Clause::kUsed) && clause.glue() <= kGoodGlue) clause.set(Clause::kUsedEarlier);
    clause.clear(Clause::kUsed);
  }
  const auto middle = candidates_.begin() + std::ssize(candidates_) / (options_.restarts ? 4 : 2);
  std::nth_element(candidates_.begin(), middle, candidates_.end());
  std::for_each(middle, candidates_.end(), [this](auto worse) { remove_learnt(worse.second); });
}

void Solver::remove_learnt(ClauseRef ref) {
  if (proof_ != nullptr) proof_->remove(arena_[ref].lits());
  arena_.remove(ref);
  --learnt_count_;
}

void Solver::compact_clauses() {
  for (std::vector<Watch>& watches : watches_) watches.clear();
  arena_.compact([this](ClauseRef from, ClauseRef to) {
    const Lit first = arena_[to][0];
    if (is_reason(first, from)) trail_.move_reason(first.var(), to);
    watch(to);
  });
}

/// Whether the clause at `ref` implied its literal `first`.
bool Solver::is_reason(Lit first, ClauseRef ref) const {
  const Reason reason = trail_.reason(first.var());
  return trail_.is_true(first) && reason.kind == Reason::Kind::kClause && reason.index == ref;
}

}  // namespace zsolve
