#pragma once

#include <string>
#include <vector>

#include "encode/problem.hpp"
#include "search/combinatorics/budget.hpp"
#include "search/combinatorics/random.hpp"
#include "search/witness/witness.hpp"

namespace zsolve {

/// The best matrix so far for one problem, and some nearly as heavy for searches to start from.
class WitnessPool {
 public:
  WitnessPool(const Problem& problem, int target, Witness first);

  const Problem& problem() const { return problem_; }
  int target() const { return target_; }
  const Witness& best() const { return best_; }
  int most_ones() const { return most_ones_; }
  bool has_reached_target() const { return most_ones_ >= target_; }

  /// Takes an admissible matrix of the problem's size.
  void offer(Matrix matrix, const std::string& method);
  Matrix random_start(Random& random) const { return random.pick(starts_).matrix; }

 private:
  struct Start {
    Matrix matrix;
    int ones;
  };

  Problem problem_;
  int target_;
  Witness best_;
  int most_ones_;
  std::vector<Start> starts_;
};

/// Improves the pool by line exchange, annealing and search under symmetry, in turns, until the
/// target or the end of the budget. Needs a <= m <= 64, and m <= n.
void search_locally(WitnessPool& pool, Random& random, Budget& budget);

}  // namespace zsolve
