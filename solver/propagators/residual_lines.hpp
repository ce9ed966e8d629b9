#pragma once

#include "solver/propagators/cell_propagator.hpp"

namespace zsolve {

/// Residual counting cell by cell, for a side on which the minor has two lines.
///
/// The columns through a row's ones must find their other ones in the other rows. Each of those has
/// at most b-1 there, and no more than its zeros leave. If that supply is just enough, a row that
/// has no cell to spare gets ones in all of them. A reason names only the rows that fall short.
class ResidualOnLines final : public CellPropagator {
 public:
  ResidualOnLines(Board& board, LineSide side);

  std::string_view name() const override { return "residual"; }
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override;

 private:
  bool on_cell(Trail& trail, Cell cell, bool value) override;
  bool balance(Trail& trail, int line);

  LineSide side_;
  int most_shared_;  // The most ones that two lines have in common.
};

}  // namespace zsolve
