#pragma once

#include <array>

#include "solver/bits.hpp"
#include "solver/propagator.hpp"
#include "solver/propagators/prefix.hpp"
#include "solver/propagators/shape.hpp"
#include "solver/trail.hpp"

namespace zsolve {

struct Cell {
  int row;
  int col;

  int line(LineSide side) const { return side == kRows ? row : col; }
  /// The cell at `place` along a line of that side.
  static Cell on(LineSide side, int line, int place) {
    return side == kRows ? Cell{line, place} : Cell{place, line};
  }
};

/// The trail as a matrix: each line is a mask of ones and a mask of zeros. It must be the first
/// propagator, so that all others see it up to date. It infers nothing.
class Board final : public Propagator {
 public:
  explicit Board(const Shape& shape);

  const Shape& shape() const { return shape_; }
  Lit lit(Cell cell, bool value) const { return {cell.row * shape_.n + cell.col, value}; }
  /// Any later variable is auxiliary, and the board passes over it.
  int cell_count() const { return static_cast<int>(cells_.size()); }
  Cell cell(Lit lit) const { return cells_[lit.var()]; }

  Mask ones(LineSide side, int line) const { return known_[1][side][line]; }
  Mask zeros(LineSide side, int line) const { return known_[0][side][line]; }
  Mask open(LineSide side, int line) const {
    return first_bits(shape_.length(side)) & ~ones(side, line) & ~zeros(side, line);
  }
  /// The cells of a line that had `value` when the trail had `trail_size` literals.
  Mask known_before(const Trail& trail, int trail_size, LineSide side, int line, bool value) const;

  /// Implies `value` for the cells `places` of a line. False after a conflict.
  bool imply(Trail& trail, LineSide side, int line, Mask places, bool value, Tag tag);

  /// The leading complete rows. While candidate lists lead the search, only those that they forced.
  Prefix& prefix() { return prefix_; }
  const Prefix& prefix() const { return prefix_; }

  /// From now on a complete row joins the prefix only by `force_row`.
  void await_forced_rows() { awaits_forced_rows_ = true; }
  /// Lets the rows below the present prefix join it unforced, until that prefix is undone.
  void release_later_rows() { released_at_ = prefix_.size(); }
  /// Whether the next row is to come from a candidate list.
  bool follows_lists() const { return awaits_forced_rows_ && released_at_ == kNever; }
  /// Adds the next row, which is complete, as the only candidate that agrees with the cells
  /// `branches`.
  void force_row(const Trail& trail, Mask branches);
  int forced_rows() const { return forced_rows_; }
  Mask branches(int row) const { return branches_[row]; }

  std::string_view name() const override { return "board"; }
  void propagate(Trail& trail) override;
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override;
  void backtrack(const Trail& trail, int size) override;

 private:
  static constexpr int kNever = 65;

  void flip(Lit lit);
  void read_trail(const Trail& trail);
  void push_row(const Trail& trail);

  const Shape& shape_;
  std::vector<Cell> cells_;
  std::array<std::array<std::array<Mask, 64>, 2>, 2> known_{};  // By value, side and line.
  int read_ = 0;

  Prefix prefix_;
  std::array<int, 64> pushed_at_{};  // The trail's size when each row joined the prefix.
  std::array<Mask, 64> branches_{};
  int forced_rows_ = 0;
  bool awaits_forced_rows_ = false;
  int released_at_ = kNever;
};

}  // namespace zsolve
