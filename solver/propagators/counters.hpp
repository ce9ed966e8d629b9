#pragma once

#include <vector>

#include "solver/propagators/cell_propagator.hpp"

namespace zsolve {

/// Assigns the counter variables of the paper's CNF for the shorter lines, whose sums must be
/// fixed. A learnt clause can then speak of how many ones the start of a line holds, whichever
/// cells they are in. Each reason is a clause of that CNF, and none is stored. Counters on the
/// longer lines too would cost more than they save.
class Counters final : public CellPropagator {
 public:
  explicit Counters(Board& board);

  /// The variables between the cells and this one are other counters, which no reason names.
  Var first_variable() const { return first_variable_; }
  /// All variables up to the last counter.
  int variables() const { return first_variable_ + static_cast<int>(places_.size()); }

  std::string_view name() const override { return "counters"; }
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override;

 private:
  struct Line {
    Var first_cell;
    int cell_step;
    int ones;
    int zeros;
    Var first_counter;

    /// From 1.
    Lit cell(int place) const { return {first_cell + (place - 1) * cell_step, true}; }
    /// The line has its i-th one before its j-th zero. None outside the ranges, where the CNF
    /// leaves the variable out of the clause.
    Lit counter(int i, int j, bool value) const {
      if (i < 1 || i > ones || j < 1 || j > zeros) return {};
      return {first_counter + (i - 1) * zeros + j - 1, value};
    }
  };
  struct Place {
    int line;
    int i;
    int j;
  };

  bool on_cell(Trail& trail, Cell cell, bool value) override;
  bool on_auxiliary(Trail& trail, Lit lit) override;
  static bool require_either(Trail& trail, Lit cause, Lit first, Lit second);

  LineSide side_;
  Var first_variable_;
  std::vector<Line> lines_;
  std::vector<Place> places_;  // By counter variable.
};

}  // namespace zsolve
