#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "solver/bits.hpp"

namespace zsolve {

/// The integers from `lo` to `hi`, both included.
struct Interval {
  int lo = 0;
  int hi = 0;

  bool fixed() const { return lo == hi; }
  bool holds(int value) const { return lo <= value && value <= hi; }
  auto operator<=>(const Interval&) const = default;
};

/// Rules are written for rows, and apply to columns with the other side.
enum LineSide : int { kRows = 0, kCols = 1 };

constexpr LineSide across(LineSide side) {
  return side == kRows ? kCols : kRows;
}

/// The marked column of docs/marks.md, which no column outscores. Scores are doubled, so that they
/// are whole numbers.
struct MarkedColumn {
  int twice_beta = 0;
  int top_score = 0;
  /// Whether the rules on squares and on scores are in use.
  bool limits_squares = true;
  bool limits_scores = true;

  /// What a row of that sum adds to the score of each column that it has a one in.
  int gain(int sum) const { return 2 * sum - twice_beta; }
  /// The most that the squares of all row sums add up to, as the scores add up to twice that less
  /// `twice_beta` for each one. Negative if nothing fits.
  int most_squares(int cols, int ones) const { return (cols * top_score + twice_beta * ones) >> 1; }
};

/// The least that the squares of `count` numbers with that total add up to.
constexpr int least_squares(int total, int count) {
  if (count == 0) return 0;
  const int each = total / count;
  return count * each * each + total % count * (2 * each + 1);
}

/// A case as the propagators see it: transposed and with its rows in search order.
struct Shape {
  int a = 0;
  int b = 0;
  int m = 0;
  int n = 0;
  int ones = 0;
  std::vector<Interval> rows;
  std::vector<Interval> cols;
  /// The rows that are not given, from the heaviest to the lightest.
  std::vector<int> rows_by_rank;
  /// Upper bounds for all sizes up to m x n, row-major.
  std::vector<int> smaller;
  /// Whether proofs must follow from the paper's CNF, with no lemmas.
  bool plain = false;
  /// The first rows, if the case fixes them. No symmetry rule orders these.
  std::vector<Mask> given{};
  std::optional<MarkedColumn> mark{};

  int given_rows() const { return static_cast<int>(given.size()); }
  int lines(LineSide side) const { return side == kRows ? m : n; }
  int length(LineSide side) const { return side == kRows ? n : m; }
  /// The number of lines of that side in the forbidden minor.
  int minor(LineSide side) const { return side == kRows ? a : b; }
  const std::vector<Interval>& limits(LineSide side) const { return side == kRows ? rows : cols; }
  /// The most ones in a submatrix of that size.
  int upper(int sub_rows, int sub_cols) const { return smaller[sub_rows * (n + 1) + sub_cols]; }
};

inline constexpr auto kPascalTriangle = [] {
  std::array<std::array<std::int64_t, 65>, 9> table{};
  table[0].fill(1);
  for (std::size_t k = 1; k < table.size(); ++k) {
    for (std::size_t n = 1; n < table[k].size(); ++n) {
      table[k][n] = table[k][n - 1] + table[k - 1][n - 1];
    }
  }
  return table;
}();

/// C(n,k) for n from 0 to 64 and k from 0 to 8.
constexpr std::int64_t choose(int n, int k) {
  return kPascalTriangle[k][n];
}

}  // namespace zsolve
