#pragma once

#include <compare>

namespace zsolve {

/// The integers from `lo` to `hi`, both included.
struct Interval {
  int lo = 0;
  int hi = 0;

  bool fixed() const { return lo == hi; }
  auto operator<=>(const Interval&) const = default;
};

}  // namespace zsolve
