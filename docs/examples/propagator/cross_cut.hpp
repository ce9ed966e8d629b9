#pragma once

#include <algorithm>

#include "solver/propagators/cell_propagator.hpp"

namespace zsolve {

/// Outside row i and column j there are at most z(m-1,n-1) ones, so the two lines hold the rest:
/// r_i + c_j - x_ij >= w - z(m-1,n-1). If their sums only just suffice, they cross in a zero.
class CrossCut final : public CellPropagator {
 public:
  explicit CrossCut(Board& board) : CellPropagator(board) {}

  std::string_view name() const override { return "cross-cut"; }

  void explain(const Trail& trail, const Inference& inference, Explanation& out) override {
    const Cell cross = board().cell(Lit(static_cast<Var>(inference.tag), true));
    for (int position = 0; position < inference.trail_size; ++position) {
      const Lit lit = trail[position];
      const Cell cell = board().cell(lit);
      const bool in_cross = cell.row == cross.row || cell.col == cross.col;
      if (in_cross && !lit.positive()) out.causes.push_back(lit);
    }
  }

 private:
  bool on_cell(Trail& trail, Cell cell, bool value) override {
    if (value) return true;  // Only a zero lowers a line's greatest sum.
    for (int col = 0; col < shape().n; ++col) cut(trail, {cell.row, col});
    for (int row = 0; row < shape().m; ++row) cut(trail, {row, cell.col});
    return !trail.in_conflict();
  }

  void cut(Trail& trail, Cell cross) {
    const int need = shape().ones - shape().upper(shape().m - 1, shape().n - 1);
    if (trail.in_conflict() || most(kRows, cross.row) + most(kCols, cross.col) > need) return;
    const Tag tag = board().lit(cross, true).var();
    board().imply(trail, kRows, cross.row, bit(cross.col), false, tag);
  }

  int most(LineSide side, int line) const {
    const int not_zero = shape().length(side) - count_bits(board().zeros(side, line));
    return std::min(not_zero, shape().limits(side)[line].hi);
  }
};

}  // namespace zsolve
