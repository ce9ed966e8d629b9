#include "solver/propagators/cardinality.hpp"

#include "solver/propagators/lemma.hpp"

namespace zsolve {

int Cardinality::allowed(LineSide side, int line, bool value) const {
  const Interval sum = shape().limits(side)[line];
  return value ? sum.hi : shape().length(side) - sum.lo;
}

bool Cardinality::on_start(Trail& trail) {
  for (const LineSide side : {kRows, kCols}) {
    for (int line = 0; line < shape().lines(side); ++line) {
      if (!fill(trail, side, line, true) || !fill(trail, side, line, false)) return false;
    }
  }
  return true;
}

bool Cardinality::on_cell(Trail& trail, Cell cell, bool value) {
  return fill(trail, kRows, cell.row, value) && fill(trail, kCols, cell.col, value);
}

bool Cardinality::fill(Trail& trail, LineSide side, int line, bool value) {
  const Mask taken = value ? board().ones(side, line) : board().zeros(side, line);
  const int excess = count_bits(taken) - allowed(side, line, value);
  if (excess < (fills_ ? 0 : 1)) return true;
  // One cell too many is a conflict, reported as an implication against that cell.
  const Mask places = excess > 0 ? bit(lowest_bit(taken)) : board().open(side, line);
  return board().imply(trail, side, line, places, !value, side);
}

void Cardinality::explain(const Trail& trail, const Inference& inference, Explanation& out) {
  const LineSide side = static_cast<LineSide>(inference.tag);
  const Cell cell = board().cell(inference.implied);
  const int line = cell.line(side);
  const bool value = !inference.implied.positive();
  const Mask taken = board().known_before(trail, inference.trail_size, side, line, value) &
                     ~bit(cell.line(across(side)));
  Lemma lemma(board(), inference, out);
  lemma.cells(side, line, lowest_bits(taken, allowed(side, line, value)), value);
  lemma.by(Rule::kSums);
}

}  // namespace zsolve
