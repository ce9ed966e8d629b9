#pragma once

#include <array>
#include <bit>
#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tools/zcheck/base/clause.hpp"

namespace zcheck {

constexpr int max_minor = 8;
constexpr int max_side = 64;  ///< Of the shorter side, and of both sides in a search.
constexpr int max_long_side = 100'000;

using Wide = __int128;

/// A set of lines, or of the cells in one line.
using Mask = std::uint64_t;

constexpr Mask bit(int index) {
  return Mask{1} << index;
}
constexpr Mask first_bits(int count) {
  return count == 64 ? ~Mask{0} : bit(count) - 1;
}
constexpr bool has(Mask mask, int index) {
  return (mask >> index & 1) != 0;
}

/// C(n, k) for n and k up to max_side. For k up to max_minor it is below 2^33, so sums fit.
inline std::int64_t choose(int n, int k) {
  static constexpr auto pascal = [] {
    std::array<std::array<std::int64_t, max_side + 1>, max_side + 1> table{};
    for (int i = 0; i <= max_side; ++i) {
      table[i][0] = 1;
      for (int j = 1; j <= i; ++j) table[i][j] = table[i - 1][j - 1] + table[i - 1][j];
    }
    return table;
  }();
  return pascal[n][k];
}

/// The least sum of the squares of `count` whole numbers that add up to `total`; 0 if there are
/// none.
constexpr int least_squares(int total, int count) {
  if (count == 0) return 0;
  const int mean = total / count;
  return count * mean * mean + total % count * (2 * mean + 1);
}

/// The number z_{a,b}(m,n): m rows and n columns, with no a rows and b columns all ones.
struct Cell {
  int a = 0, b = 0, m = 0, n = 0;

  Cell transposed() const { return {b, a, n, m}; }
  /// The one of the cell and its transpose that a store keeps.
  Cell stored() const { return a < b || (a == b && m <= n) ? *this : transposed(); }
  bool is_square() const { return a == b && m == n; }
  std::int64_t area() const { return std::int64_t{m} * n; }
  /// The literal which says that an entry is 1.
  Literal one_at(int row, int column) const { return 2 * (row * n + column + 1); }
  std::string name() const;
  auto operator<=>(const Cell&) const = default;
};

/// Reads AxB-MxN. Throws Failure if it is anything else, or past the limits.
Cell parse_cell(const std::string& name);

/// Rows of '0' and '1'.
using Matrix = std::vector<std::string>;
Matrix transposed(const Matrix& matrix);

/// Which admissible matrices have exactly `ones` ones? Both sides are at most max_side.
struct Question : Cell {
  int ones = 0;
  /// z[i][j] bounds the ones in a submatrix of i rows and j columns.
  std::vector<std::vector<int>> z;

  Question() = default;
  /// Starts with the bounds i * j.
  Question(const Cell& cell, int ones_wanted);
  Question transposed() const;
};

struct Interval {
  int lo = 0, hi = 0;

  bool is_fixed() const { return lo == hi; }
  bool holds(int number) const { return lo <= number && number <= hi; }
  bool operator==(const Interval&) const = default;
};

/// The parts of the reasoning on candidate rows that a leaf does without. Each costs time.
struct Without {
  bool packing_bound = false;
  bool look_ahead = false;
  bool squares = false;
  bool scores = false;
};

/// What a marked case knows beside the sums: docs/marks.md.
struct Mark {
  int twice_beta = 0;
  int top = 0;             ///< No column scores more.
  std::vector<Mask> rows;  ///< The first rows, which are given.
};

/// Limits on each line's sum.
struct Sums {
  std::vector<Interval> rows, cols;
  /// The rows in the order in which their sums never increase. If empty: 0, 1, 2 and so on.
  std::vector<int> by_rank = {};
  /// If there is one, by_rank is empty, and the sums of the given rows are in no order.
  std::optional<Mark> mark = {};

  std::span<const Mask> given_rows() const { return mark ? mark->rows : std::span<const Mask>(); }
  int given() const { return static_cast<int>(given_rows().size()); }
  /// For the rows in their natural order.
  Sums transposed() const { return {cols, rows}; }
  int row_of_rank(int rank) const { return by_rank.empty() ? rank : by_rank[rank]; }

  /// Passes limits on the row sums along that order.
  void narrow_by_rank(std::array<int, max_side>& lo, std::array<int, max_side>& hi) const;
};

}  // namespace zcheck
