#pragma once

#include <memory>
#include <span>
#include <vector>

#include "encode/case.hpp"
#include "encode/matrix.hpp"
#include "encode/smaller_bounds.hpp"
#include "encode/techniques.hpp"
#include "solver/propagators/automorphisms.hpp"
#include "solver/propagators/board.hpp"
#include "solver/propagators/candidate_lists.hpp"
#include "solver/propagators/row_test.hpp"
#include "solver/solver.hpp"

namespace zsolve {

/// `limits` as the propagators see it.
Shape make_shape(const Problem& problem, int ones, const Case& limits, const SmallerBounds& bounds);

/// A case as propagators. Its models are those of docs/certificates.md, and with lex-leader
/// switched off or out of budget, some of their images too.
class NativeCase {
 public:
  NativeCase(Shape shape, const Switches& switches,
             std::size_t max_list_length = CandidateLists::kMaxLength);
  /// With automorphisms of the given rows.
  NativeCase(Shape shape, const Switches& switches, std::vector<Automorphism> automorphisms,
             std::size_t max_list_length = CandidateLists::kMaxLength);
  NativeCase(const NativeCase&) = delete;
  NativeCase& operator=(const NativeCase&) = delete;

  /// The cells, and in a plain case the counters of the paper's CNF.
  int variables() const { return variables_; }
  SolverOptions solver_options() const;
  /// What the solver must start with: the cells of the given rows, and a value for each variable
  /// that nothing uses.
  std::vector<Lit> given_cells() const;
  /// In the order in which they must run.
  std::vector<Propagator*> propagators();
  /// The assigned ones, as a matrix.
  Matrix matrix() const;

  Board& board() { return board_; }
  /// The row tests in their order, for those who walk the prefixes without a solver.
  std::span<const std::unique_ptr<RowTest>> row_tests() const { return row_tests_; }
  /// Null if the lists are switched off.
  CandidateLists* lists() { return lists_.get(); }

 private:
  void add_cell_rules(const Switches& switches);
  void add_row_tests(const Switches& switches, std::vector<Automorphism> automorphisms);

  Shape shape_;
  bool by_rows_;
  Board board_;
  Var first_counter_ = board_.cell_count();
  int variables_ = board_.cell_count();
  WeightedCounting counting_;
  std::unique_ptr<CandidateLists> lists_;
  std::vector<std::unique_ptr<RowTest>> row_tests_;
  std::vector<std::unique_ptr<Propagator>> propagators_;
};

}  // namespace zsolve
