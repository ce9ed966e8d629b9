#include "solver/propagators/board.hpp"

#include <algorithm>
#include <stdexcept>

namespace zsolve {

Board::Board(const Shape& shape) : shape_(shape), prefix_(shape), forced_rows_(shape.given_rows()) {
  cells_.reserve(static_cast<std::size_t>(shape.m) * shape.n);
  for (int row = 0; row < shape.m; ++row) {
    for (int col = 0; col < shape.n; ++col) cells_.push_back({row, col});
  }
}

Mask Board::known_before(const Trail& trail, int trail_size, LineSide side, int line,
                         bool value) const {
  Mask result = 0;
  for (const int place : Bits(known_[value][side][line])) {
    const Var var = lit(Cell::on(side, line, place), value).var();
    result |= Mask{trail.position(var) < trail_size} << place;
  }
  return result;
}

bool Board::imply(Trail& trail, LineSide side, int line, Mask places, bool value, Tag tag) {
  for (const int place : Bits(places & ~known_[value][side][line])) {
    if (!trail.imply(lit(Cell::on(side, line, place), value), tag)) break;
  }
  read_trail(trail);
  return !trail.in_conflict();
}

void Board::force_row(const Trail& trail, Mask branches) {
  branches_[forced_rows_++] = branches;
  push_row(trail);
}

void Board::propagate(Trail& trail) {
  read_trail(trail);
  if (follows_lists()) return;
  while (prefix_.size() < shape_.m && open(kRows, prefix_.size()) == 0) push_row(trail);
}

void Board::explain(const Trail& /*trail*/, const Inference& /*inference*/, Explanation& /*out*/) {
  throw std::logic_error("the board infers nothing");
}

void Board::backtrack(const Trail& trail, int size) {
  for (; read_ > size; --read_) flip(trail[read_ - 1]);
  int rows = prefix_.size();
  while (rows > 0 && pushed_at_[rows - 1] > size) --rows;
  prefix_.shrink(rows);
  forced_rows_ = std::min(forced_rows_, rows);
  if (rows < released_at_) released_at_ = kNever;
}

void Board::flip(Lit lit) {
  if (lit.var() >= cell_count()) return;
  const Cell at = cell(lit);
  known_[lit.positive()][kRows][at.row] ^= bit(at.col);
  known_[lit.positive()][kCols][at.col] ^= bit(at.row);
}

void Board::read_trail(const Trail& trail) {
  for (; read_ < trail.size(); ++read_) flip(trail[read_]);
}

void Board::push_row(const Trail& trail) {
  pushed_at_[prefix_.size()] = trail.size();
  prefix_.push(ones(kRows, prefix_.size()));
}

}  // namespace zsolve
