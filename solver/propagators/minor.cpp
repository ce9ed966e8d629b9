#include "solver/propagators/minor.hpp"

#include "solver/propagators/lemma.hpp"

namespace zsolve {

// A 1x1 minor forbids each cell by itself.
bool ForbiddenMinor::on_start(Trail& trail) {
  if (shape().a > 1) return true;
  return extend(trail, {0, first_bits(shape().n)}, 0, 0, first_bits(shape().m));
}

// The new one is either in the row that gets the zeros, or in one of the a-1 full rows.
bool ForbiddenMinor::on_cell(Trail& trail, Cell cell, bool value) {
  if (!value) return true;
  const Mask self = bit(cell.row);
  const Mask others = board().ones(kCols, cell.col) & ~self;
  if (!extend(trail, {0, first_bits(shape().n)}, others, shape().a - 1, self)) return false;
  return shape().a == 1 || extend(trail, {self, board().ones(kRows, cell.row)}, others,
                                  shape().a - 2, first_bits(shape().m));
}

// Adds `missing` rows from `choices` to `full` in every way, then limits each of `last_rows`.
bool ForbiddenMinor::extend(Trail& trail, RowSet full, Mask choices, int missing, Mask last_rows) {
  if (count_bits(full.cols) < shape().b) return true;
  if (missing == 0) {
    for (const int row : Bits(last_rows & ~full.rows)) {
      if (!limit(trail, full, row)) return false;
    }
    return true;
  }
  for (const int row : Bits(choices)) {
    choices ^= bit(row);
    const RowSet larger{full.rows | bit(row), full.cols & board().ones(kRows, row)};
    if (!extend(trail, larger, choices, missing - 1, last_rows)) return false;
  }
  return true;
}

bool ForbiddenMinor::limit(Trail& trail, RowSet full, int row) {
  const Mask shared = full.cols & board().ones(kRows, row);
  const int excess = count_bits(shared) - (shape().b - 1);
  if (excess < 0) return true;
  const Mask places = excess > 0 ? bit(lowest_bit(shared)) : full.cols & ~shared;
  return board().imply(trail, kRows, row, places, false, full.rows);
}

void ForbiddenMinor::explain(const Trail& trail, const Inference& inference, Explanation& out) {
  const Cell cell = board().cell(inference.implied);
  const Mask rows = inference.tag | bit(cell.row);
  Mask shared = ~bit(cell.col);
  for (const int row : Bits(rows)) {
    shared &= board().known_before(trail, inference.trail_size, kRows, row, true);
  }
  shared = lowest_bits(shared, shape().b - 1);

  Lemma lemma(board(), inference, out);
  for (const int row : Bits(rows)) lemma.cells(kRows, row, shared, true);
  lemma.cells(kCols, cell.col, inference.tag, true);
  lemma.by(Rule::kMinor, {rows, shared | bit(cell.col)});
}

}  // namespace zsolve
