#pragma once

#include "solver/propagators/cell_propagator.hpp"

namespace zsolve {

/// Forbids an all-one minor: if a-1 rows share some columns and another row has ones in b-1 of
/// them, it has zeros in the rest.
class ForbiddenMinor final : public CellPropagator {
 public:
  explicit ForbiddenMinor(Board& board) : CellPropagator(board, Duty::kWithoutLists) {}

  std::string_view name() const override { return "minor"; }
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override;

 private:
  bool on_start(Trail& trail) override;
  bool on_cell(Trail& trail, Cell cell, bool value) override;
  bool extend(Trail& trail, RowSet full, Mask choices, int missing, Mask last_rows);
  bool limit(Trail& trail, RowSet full, int row);
};

}  // namespace zsolve
