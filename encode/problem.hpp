#pragma once

#include <compare>

namespace zsolve {

inline constexpr int kMaxMinorSide = 8;
/// Search keeps a line in one machine word.
inline constexpr int kMaxSearchSide = 64;
/// The longer side of a matrix that is read, or answered by a formula and a construction.
inline constexpr int kMaxLongSide = 100'000;

/// The cell z_{a,b}(m,n): m x n matrices with no all-one minor of a rows and b columns.
struct Problem {
  int a = 2;
  int b = 2;
  int m = 0;
  int n = 0;

  Problem transposed() const { return {b, a, n, m}; }
  Problem resized(int rows, int cols) const { return {a, b, rows, cols}; }
  /// A cell and its transpose have one value, which is kept under the canonical one.
  bool is_canonical() const { return a < b || (a == b && m <= n); }
  Problem canonical() const { return is_canonical() ? *this : transposed(); }
  auto operator<=>(const Problem&) const = default;
};

}  // namespace zsolve
