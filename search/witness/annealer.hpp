#pragma once

#include <cstdint>
#include <vector>

#include "encode/matrix.hpp"
#include "encode/problem.hpp"
#include "search/combinatorics/budget.hpp"
#include "search/combinatorics/random.hpp"
#include "search/witness/symmetry.hpp"

namespace zsolve {

/// Local search among the matrices that a symmetry preserves. It may pass through inadmissible
/// ones: the *excess* counts how often sets of a rows are covered beyond b-1 times, and is fined.
class Annealer {
 public:
  /// Whether the table of row sets is small enough.
  static bool can_handle(int rows, int a);

  /// Starts from all zeros.
  Annealer(int a, int b, Symmetry symmetry, Budget& budget);

  /// Starts again from as much of the base columns as fits without excess.
  void start_from(const std::vector<Mask>& base_columns);
  /// Walks on until the budget is exhausted or `best_score` reaches `goal`. Each call draws its own
  /// temperature and fine, since no one setting suits all matrices.
  void run(int goal, Random& random, Budget& budget);

  /// The most ones less excess seen. Clearing a cell for each unit of excess leaves no minor.
  int best_score() const { return best_score_; }
  /// An admissible matrix with at least `best_score` ones.
  Matrix best_matrix(Budget& budget) const;
  int move_count() const { return static_cast<int>(moves_.size()); }

 private:
  struct Column {
    Mask rows = 0;
    int orbit_length = 1;
    /// The ranks of its sets of a-1 rows.
    std::vector<int> subsets;
  };
  struct Move {
    Mask piece;
    int column;
    int ones;
  };

  const int* orbits_with(int row) const { return orbit_table_.data() + row * table_width_; }
  void list_subsets(Column& column);
  int shift_load(const Column& column, int row, int load);
  void flip(Column& column, Mask piece);
  bool may_add(const Move& move, int bearable_excess);
  bool may_remove(const Move& move, float needed_relief);
  bool try_move(const Move& move, float bearable_loss, float fine);
  void keep_if_best();

  int a_;
  int b_;
  Symmetry symmetry_;
  std::int64_t table_width_;
  /// By row and rank of a-1 other rows: the orbit of their union. A spare orbit of endless room
  /// stands in where the row is among them.
  std::vector<int> orbit_table_;
  /// By orbit: how many more times its sets may be covered in all; negative for excess.
  std::vector<int> room_;
  std::vector<Column> columns_;
  std::vector<Move> moves_;
  int ones_ = 0;
  std::int64_t excess_ = 0;
  std::int64_t work_ = 0;
  std::vector<Mask> best_columns_;
  int best_score_ = 0;
  bool best_has_excess_ = false;
};

}  // namespace zsolve
