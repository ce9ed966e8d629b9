#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "tools/zcheck/lists/quota.hpp"

// What follows for the later rows if no column outscores the mark: docs/marks.md, under Lemmas.
namespace zcheck {

/// The rule on squares.
void narrow_by_squares(const Question& question, const Mark& mark, std::span<const Mask> prefix,
                       Quota& quota);

/// Scores stay within ±2^14. Arrays of them are gone through whole, which takes few instructions.
using Score = std::int16_t;

/// By column: how much the later rows may still add to its score.
class Headroom {
 public:
  Headroom() = default;
  /// Below no rows.
  explicit Headroom(const Mark& mark);

  void add_row(Mask row);
  Score operator[](int column) const { return left_[column]; }

 private:
  int twice_beta_ = 0;
  std::array<Score, max_side> left_;
};

/// The rule on scores, for the later rows of one quota.
class ScoreBound {
 public:
  ScoreBound() = default;
  ScoreBound(const Mark& mark, const Quota& quota);

  /// Leaves an interval empty if the prefix is impossible.
  void narrow(const Headroom& headroom, Room& room) const;

 private:
  int rows_ = -1;  ///< -1 if the quota has too few sums.
  /// least_gain_[q] is the least that q or more later rows add to a column's score.
  std::array<Score, max_side + 1> least_gain_;
};

}  // namespace zcheck
