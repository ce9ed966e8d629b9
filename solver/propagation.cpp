// Unit propagation by two watched literals, then the propagators.
//
// A clause can imply nothing while two of its literals are not false, so it is visited only when
// one of the two that it watches becomes false, and backtracking leaves the watches valid.

#include <algorithm>
#include <utility>

#include "solver/solver.hpp"

namespace zsolve {
namespace {

// Calls of propagators, or rounds of unit propagation, between two looks at the clock.
constexpr int kWorkPerPoll = 64;

/// An unwatched literal that is not false, or null. Going on from where the last search ended
/// keeps a long clause from being scanned again and again.
Lit* find_replacement(Clause clause, const Trail& trail) {
  Lit* const start = clause.begin() + clause.search_start();
  for (Lit *lit = start, *end = clause.end(); lit != end; ++lit) {
    if (!trail.is_false(*lit)) return lit;
  }
  for (Lit* lit = clause.begin() + 2; lit != start; ++lit) {
    if (!trail.is_false(*lit)) return lit;
  }
  return nullptr;
}

}  // namespace

Solver::Outcome Solver::propagate(const Stop* stop) {
  conflict_ = kNoClause;
  for (;;) {
    if (--work_until_poll_ < 0) {
      work_until_poll_ = kWorkPerPoll;
      if (stop != nullptr && stop->requested()) return Outcome::kStopped;
    }
    if (!propagate_clauses()) return Outcome::kConflict;
    const int size = trail_.size();
    bool changed = false;
    for (std::uint32_t index = 0; index < propagators_.size() && !changed; ++index) {
      run_propagator(index);
      if (trail_.in_conflict()) return Outcome::kConflict;
      changed = trail_.take_run_again() || trail_.size() != size;
    }
    if (!changed) return Outcome::kFixedPoint;
  }
}

/// False on a conflict.
bool Solver::propagate_clauses() {
  while (propagated_ < trail_.size()) {
    ++stats_.propagations;
    const Lit falsified = ~trail_[propagated_++];
    if (!watches_[falsified.code()].empty() && !visit_watches(falsified)) return false;
  }
  return true;
}

/// False on a conflict.
bool Solver::visit_watches(Lit falsified) {
  std::vector<Watch>& watches = watches_[falsified.code()];
  auto kept = watches.begin();
  auto next = watches.begin();
  for (const auto end = watches.end(); next != end;) {
    const Watch visited = *kept++ = *next++;
    if (trail_.is_true(visited.blocker)) continue;
    const Clause clause = arena_[visited.clause];
    const Lit other = Lit::from_code(clause[0].code() ^ clause[1].code() ^ falsified.code());
    if (trail_.is_true(other)) {
      kept[-1].blocker = other;
      continue;
    }
    Lit* const replacement = find_replacement(clause, trail_);
    if (replacement != nullptr) {
      clause.set_search_start(replacement - clause.begin());
      if (trail_.is_true(*replacement)) {
        kept[-1].blocker = *replacement;
        continue;
      }
      clause[0] = other;
      clause[1] = std::exchange(*replacement, falsified);
      watches_[clause[1].code()].push_back({other, visited.clause});
      --kept;
    } else if (trail_.is_false(other)) {
      conflict_ = visited.clause;
      break;
    } else {
      clause[0] = other;
      clause[1] = falsified;
      trail_.assign(other, {Reason::Kind::kClause, visited.clause});
    }
  }
  watches.erase(kept, next);
  return conflict_ == kNoClause;
}

inline void Solver::run_propagator(std::uint32_t index) {
  auto& [propagator, stats] = propagators_[index];
  const int size = trail_.size();
  trail_.set_running(index);
  if (options_.time_propagators) {
    const Stopwatch stopwatch;
    propagator->propagate(trail_);
    stats.seconds += stopwatch.seconds();
  } else {
    propagator->propagate(trail_);
  }
  --work_until_poll_;
  ++stats.calls;
  stats.propagations += trail_.size() - size;
  stats.conflicts += trail_.in_conflict() ? 1 : 0;
}

void Solver::watch(ClauseRef ref) {
  const Clause clause = arena_[ref];
  watches_[clause[0].code()].push_back({clause[1], ref});
  watches_[clause[1].code()].push_back({clause[0], ref});
}

void Solver::unwatch(ClauseRef ref) {
  for (const Lit lit : arena_[ref].lits().first(2)) {
    std::vector<Watch>& watches = watches_[lit.code()];
    // The clause is usually young, and so near the end.
    *std::find_if(watches.rbegin(), watches.rend(),
                  [ref](Watch entry) { return entry.clause == ref; }) = watches.back();
    watches.pop_back();
  }
}

}  // namespace zsolve
