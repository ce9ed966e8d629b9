// The choice of the next decision. A variable gets the value that it had last (phase saving), so
// a backjump does not undo the solution of an unrelated part of the formula.

#include <stdexcept>
#include <string>

#include "solver/solver.hpp"

namespace zsolve {

/// Some variable must be unassigned.
Lit Solver::choose_decision() {
  for (const Attached& attached : propagators_) {
    const Lit lit = attached.propagator->suggest(trail_);
    if (lit.is_none()) continue;
    if (trail_.is_assigned(lit.var())) {
      throw std::logic_error("propagator " + std::string(attached.propagator->name()) +
                             " suggested an assigned variable");
    }
    return lit;
  }
  if (!options_.activity) {
    while (trail_.is_assigned(lowest_open_)) ++lowest_open_;
    return saved_phases_[lowest_open_];
  }
  Var var = activity_.pop();
  while (trail_.is_assigned(var)) var = activity_.pop();
  return saved_phases_[var];
}

/// Makes the variables from trail position `kept` on eligible again.
void Solver::release_variables(int kept) {
  Var lowest = lowest_open_;
  for (int position = kept, end = trail_.size(); position < end; ++position) {
    const Lit lit = trail_[position];
    saved_phases_[lit.var()] = lit;
    lowest = std::min(lowest, lit.var());
    if (options_.activity) activity_.insert(lit.var());
  }
  lowest_open_ = lowest;
}

}  // namespace zsolve
