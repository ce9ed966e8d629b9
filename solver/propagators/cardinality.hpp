#pragma once

#include "solver/propagators/cell_propagator.hpp"

namespace zsolve {

/// Keeps each line's sum in its interval: a line that has all the ones, or all the zeros, that it
/// may have is filled with the other value.
class Cardinality final : public CellPropagator {
 public:
  explicit Cardinality(Board& board) : CellPropagator(board, Duty::kWithoutLists) {}
  /// Unless it `fills`, it only reports a line that is past its interval.
  Cardinality(Board& board, bool fills) : Cardinality(board) { fills_ = fills; }

  std::string_view name() const override { return "cardinality"; }
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override;

 private:
  bool on_start(Trail& trail) override;
  bool on_cell(Trail& trail, Cell cell, bool value) override;
  bool fill(Trail& trail, LineSide side, int line, bool value);
  int allowed(LineSide side, int line, bool value) const;

  bool fills_ = true;
};

}  // namespace zsolve
