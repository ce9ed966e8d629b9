#pragma once

#include <array>

#include "tools/zcheck/lists/quota.hpp"

namespace zcheck {

/// What is known of the rows of a matrix, or of its columns. Only `count` entries are set.
struct Lines {
  int count;
  int minor;  ///< How many of these lines a forbidden minor takes.
  std::array<Mask, max_side> ones, zeros;
  std::array<int, max_side> lo, hi;  ///< Limits on the sums.
};

/// Known ones and zeros of a model of a case, and what follows for its sums.
class Pattern {
 public:
  /// Both must outlive the pattern.
  Pattern(const Question& question, const Sums& sums);

  /// Takes note of the given rows, after they have changed.
  void restart();

  /// Forgets every cell that is not given.
  void clear();

  /// Adds known cells to a row.
  void set(int row, Mask ones, Mask zeros);

  /// Brings the limits on the sums up to date. False if some line has no possible sum.
  bool narrow();

  /// Narrows them further, by the room below the first k rows, which must be complete.
  bool narrow_columns(int k, const Room& below);

  const Question& question() const { return question_; }
  const Sums& sums() const { return sums_; }
  const Lines& rows() const { return rows_; }
  const Lines& cols() const { return cols_; }

 private:
  void keep_rows(int k);

  const Question& question_;
  const Sums& sums_;
  Lines rows_{}, cols_{};
};

}  // namespace zcheck
