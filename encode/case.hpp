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

  auto operator<=>(const Case&) const = default;
};

}  // namespace zsolve
