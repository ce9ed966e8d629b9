#pragma once

#include <cstdint>
#include <vector>

#include "solver/propagators/board.hpp"

namespace zsolve {

/// Ends a cube that has outlasted its budget without losing the work done: it hands each branch
/// that is still open to a child cube, and tells the solver that the branch is refuted. The child's
/// negation is part of this leaf's formula, so the proof shows that the children cover the rest.
///
/// It runs last, so a child's complete rows have passed every count and the lex-leader test.
class Splitter final : public Propagator {
 public:
  /// With a budget of 0 it splits at the first decision.
  Splitter(const Board& board, std::uint64_t budget) : board_(board), budget_(budget) {}

  /// From now on, gives up every branch at once.
  void hurry() { hurried_ = true; }
  /// The work done in this cube.
  std::uint64_t work() const { return board_.prefix().work() + core_work_; }
  /// The children's literals, by rising variable.
  std::vector<std::vector<int>>& children() { return children_; }

  std::string_view name() const override { return "cubes"; }
  void propagate(Trail& trail) override;
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override;
  void backtrack(const Trail& trail, int size) override;

 private:
  const Board& board_;
  std::uint64_t budget_;
  std::uint64_t core_work_ = 0;
  std::uint64_t start_up_work_ = 0;
  bool started_ = false;
  bool hurried_ = false;
  std::vector<std::vector<int>> children_;
};

}  // namespace zsolve
