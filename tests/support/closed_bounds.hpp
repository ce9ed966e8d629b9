#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "encode/bounds.hpp"
#include "encode/cell_label.hpp"

namespace zsolve::test {

/// The lower and the upper bound of each canonical cell.
using Intervals = std::map<Problem, std::pair<int, int>>;

/// No bound can be improved by Roman's bound, or by adding or deleting one line.
inline void expect_closed(const Intervals& table) {
  for (const auto& [cell, bounds] : table) {
    const auto [lower, upper] = bounds;
    EXPECT_LE(upper, roman_bound(cell)) << cell_label(cell);
    for (const Problem& seen : {cell, cell.transposed()}) {
      const auto rest = table.find(seen.resized(seen.m - 1, seen.n).canonical());
      if (rest == table.end() || seen.m < 2) continue;
      SCOPED_TRACE(cell_label(cell) + " beside " + cell_label(rest->first));
      EXPECT_LE(upper, rest->second.second * seen.m / (seen.m - 1));
      EXPECT_GE(lower, rest->second.first + std::min(seen.b - 1, seen.n));
      EXPECT_GE(rest->second.first, lower - lower / seen.m);
    }
  }
}

}  // namespace zsolve::test
