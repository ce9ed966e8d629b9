#pragma once

#include <array>

#include "solver/propagators/cell_propagator.hpp"

namespace zsolve {

/// Keeps interchangeable adjacent lines in lexicographic order, the greater first. Exchanging two
/// that are out of order would make the whole matrix greater.
class LexOrder final : public CellPropagator {
 public:
  explicit LexOrder(Board& board);

  std::string_view name() const override { return "lex-order"; }
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override;

 private:
  bool on_cell(Trail& trail, Cell cell, bool value) override;
  bool order(Trail& trail, LineSide side, int first);

  std::array<Mask, 2> ordered_{};  // By side: the lines that must not be less than the next.
};

}  // namespace zsolve
