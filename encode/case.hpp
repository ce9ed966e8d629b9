#pragma once

#include <compare>
#include <optional>
#include <string>
#include <vector>

#include "solver/propagators/shape.hpp"

namespace zsolve {

/// What stands in place of the sums in a case of a marked search. See docs/marks.md.
struct CaseMark {
  int twice_beta = 0;
  /// The name of the catalogue whose projections the case completes.
  std::string catalogue;

  auto operator<=>(const CaseMark&) const = default;
};

/// Limits on the row and column sums, both listed from the heaviest line to the lightest.
struct Case {
  std::vector<Interval> rows;
  std::vector<Interval> cols;
  /// Whether the search works on the transposed matrix. The limits are given untransposed.
  bool transposed = false;
  /// For each row of the search, its rank among the sums, 0 being the heaviest. Empty for 0, 1, ...
  std::vector<int> row_ranks = {};
  /// If set, the lists above are empty.
  std::optional<CaseMark> mark = {};

  auto operator<=>(const Case&) const = default;
};

}  // namespace zsolve
