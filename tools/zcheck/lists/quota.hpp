#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "tools/zcheck/base/problem.hpp"

namespace zcheck {

/// What the sums of a model's first rows leave to the later rows.
struct Quota {
  int rows = 0;  ///< How many later rows there are.
  int need = 0;  ///< How many ones they hold.
  bool possible = false;
  Interval next;                                  ///< The sum of the first of them.
  Interval all;                                   ///< Holds the sums of them all.
  std::array<std::uint8_t, max_side + 1> most{};  ///< At most most[s] of them have the sum s.
};

Quota quota_after(const Question& question, const Sums& sums, std::span<const Mask> prefix);

/// How many ones the later rows put into each column.
struct Room {
  int columns = 0;
  std::array<int, max_side> lo, hi;

  /// What is left to `rows` rows, after one more.
  Room after(Mask row, int rows) const;
  bool can_hold(int ones) const;
  /// The columns that can take no one, and those that need a one in each of `rows` rows.
  Mask full() const;
  Mask starved(int rows) const;
};

}  // namespace zcheck
