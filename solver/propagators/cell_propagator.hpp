#pragma once

#include <vector>

#include "solver/propagators/board.hpp"

namespace zsolve {

/// A propagator that reacts to each newly assigned cell.
///
/// Candidate lists already hold only rows that pass the built-in cell rules. Such a rule can
/// therefore sleep while lists lead the search, and catch up if a list grows too long to keep.
class CellPropagator : public Propagator {
 public:
  enum class Duty { kAlways, kWithoutLists };

  explicit CellPropagator(Board& board, Duty duty = Duty::kAlways) : board_(board), duty_(duty) {}

  void propagate(Trail& trail) final;
  void backtrack(const Trail& trail, int size) final;

 protected:
  /// Infers what holds before any cell is assigned. False after a conflict.
  virtual bool on_start(Trail& /*trail*/) { return true; }
  /// Infers what follows from `cell` having become `value`. False after a conflict.
  virtual bool on_cell(Trail& trail, Cell cell, bool value) = 0;
  /// The same for a literal that is no cell. Only plain searches have such.
  virtual bool on_auxiliary(Trail& /*trail*/, Lit /*lit*/) { return true; }

  Board& board() const { return board_; }
  const Shape& shape() const { return board_.shape(); }

 private:
  static constexpr int kBeforeStart = -1;
  /// Where reading stood when the trail had `trail_size` literals.
  struct Checkpoint {
    int trail_size;
    int next;
  };

  Board& board_;
  Duty duty_;
  int next_ = kBeforeStart;
  std::vector<Checkpoint> checkpoints_;
};

}  // namespace zsolve
