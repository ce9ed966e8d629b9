#include "solver/propagators/cell_propagator.hpp"

namespace zsolve {

void CellPropagator::propagate(Trail& trail) {
  if (next_ == trail.size() || (duty_ == Duty::kWithoutLists && board_.follows_lists())) return;
  // What is inferred from old cells is undone with this level, so they must then be read again.
  checkpoints_.push_back({trail.size(), next_});
  if (next_ == kBeforeStart) {
    next_ = 0;
    if (!on_start(trail)) return;
  }
  while (next_ < trail.size()) {
    const Lit lit = trail[next_++];
    const bool is_cell = lit.var() < board_.cell_count();
    if (!(is_cell ? on_cell(trail, board_.cell(lit), lit.positive()) : on_auxiliary(trail, lit)))
      return;
  }
}

void CellPropagator::backtrack(const Trail& /*trail*/, int size) {
  for (; !checkpoints_.empty() && checkpoints_.back().trail_size > size; checkpoints_.pop_back()) {
    next_ = checkpoints_.back().next;
  }
}

}  // namespace zsolve
