#pragma once

#include <compare>
#include <vector>

#include "solver/propagators/shape.hpp"

namespace zsolve {

/// Limits on the row and column sums, both listed from the heaviest line to the lightest.
struct Case {
  std::vector<Interval> rows;
  std::vector<Interval> cols;
  /// Whether the search works on the transposed matrix. The limits are given untransposed.
  bool transposed = false;
  /// For each row of the search, its rank among the sums, 0 being the heaviest. Empty for 0, 1, ...
  std::vector<int> row_ranks = {};

  auto operator<=>(const Case&) const = default;
};

}  // namespace zsolve
