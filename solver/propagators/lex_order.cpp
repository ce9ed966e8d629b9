#include "solver/propagators/lex_order.hpp"

#include "solver/propagators/lemma.hpp"

namespace zsolve {

LexOrder::LexOrder(Board& board) : CellPropagator(board, Duty::kWithoutLists) {
  for (const LineSide side : {kRows, kCols}) {
    const std::vector<Interval>& sums = shape().limits(side);
    // The given rows stay where they are, and tell the columns apart.
    if (side == kCols && shape().given_rows() > 0) continue;
    for (int line = shape().given_rows(); line + 1 < shape().lines(side); ++line) {
      // Rows are ordered by their sums first, so they may be exchanged only if those are equal.
      if (sums[line] == sums[line + 1] && (side == kCols || sums[line].fixed())) {
        ordered_[side] |= bit(line);
      }
    }
  }
}

// Only a one in the later line, or a zero in the earlier line, threatens the order.
bool LexOrder::on_cell(Trail& trail, Cell cell, bool value) {
  for (const LineSide side : {kRows, kCols}) {
    const int first = cell.line(side) - (value ? 1 : 0);
    if (first >= 0 && has_bit(ordered_[side], first) && !order(trail, side, first)) return false;
  }
  return true;
}

// As long as the first line cannot be the greater one, the two must be equal.
bool LexOrder::order(Trail& trail, LineSide side, int first) {
  const Mask zeros = board().zeros(side, first);
  const Mask ones = board().ones(side, first + 1);
  const Mask tied = first_bits(std::countr_one(zeros | ones));
  const Mask equal = (zeros & board().zeros(side, first + 1)) | (ones & board().ones(side, first));
  for (const int place : Bits(tied & ~equal)) {
    const bool value = !has_bit(zeros, place);
    if (!board().imply(trail, side, value ? first : first + 1, bit(place), value, side))
      return false;
  }
  return true;
}

void LexOrder::explain(const Trail& /*trail*/, const Inference& inference, Explanation& out) {
  const LineSide side = static_cast<LineSide>(inference.tag);
  const Cell cell = board().cell(inference.implied);
  const bool value = inference.implied.positive();
  const int first = cell.line(side) - (value ? 0 : 1);
  const int place = cell.line(across(side));

  Lemma lemma(board(), inference, out);
  const Mask zeros = board().zeros(side, first) & first_bits(place);
  const Mask ones = first_bits(place) & ~zeros;
  lemma.cells(side, first, zeros, false);
  lemma.cells(side, first + 1, ones, true);
  lemma.cells(side, value ? first + 1 : first, bit(place), value);
  // In row-major order, the checker meets both cells of two exchanged columns on its way.
  if (side == kCols && !shape().plain) {
    lemma.cells(side, first + 1, zeros, false);
    lemma.cells(side, first, ones, true);
  }
  lemma.by(Rule::kSymmetry);
  if (!lemma.wants_witness()) return;
  for (const LineSide listed : {kRows, kCols}) {
    for (int line = 0; line < shape().lines(listed); ++line) {
      const bool moved = listed == side && (line == first || line == first + 1);
      lemma.witness(moved ? 2 * first + 1 - line : line);
    }
  }
}

}  // namespace zsolve
