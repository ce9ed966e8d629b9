#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "encode/problem.hpp"
#include "search/combinatorics/budget.hpp"
#include "search/combinatorics/random.hpp"
#include "solver/bits.hpp"

namespace zsolve {

/// Finds the heaviest column that fits beside the others, by branch and bound on bit masks.
/// For a row, pass the columns and exchange a and b.
class LineSearch {
 public:
  LineSearch(Random& random, Budget& budget) : random_(random), budget_(budget) {}

  /// A random one of the heaviest columns that make no minor with the columns `others`, or 0 if
  /// none has more than `floor` ones. Past a limit of work it is the heaviest found by then.
  Mask heaviest(std::span<const Mask> rows, Mask others, int a, int b, int floor);

 private:
  Mask fitting(Mask candidates, Mask columns);
  Mask choose(int row, Mask candidates);
  void grow(Mask chosen, Mask candidates);

  Random& random_;
  Budget& budget_;
  std::int64_t work_ = 0;
  std::int64_t work_limit_ = 0;
  int a_ = 0;
  int b_ = 0;
  std::array<Mask, kMaxSearchSide> rows_{};
  /// shared_[k]: the common columns of each k chosen rows, where there are enough for a minor.
  std::array<std::vector<Mask>, kMaxMinorSide> shared_;
  Mask best_ = 0;
  int most_ = 0;
};

}  // namespace zsolve
