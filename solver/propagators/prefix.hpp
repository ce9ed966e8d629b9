#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/bits.hpp"
#include "solver/lanes.hpp"
#include "solver/propagators/quota.hpp"
#include "solver/propagators/shape.hpp"

namespace zsolve {

/// Whether row `x` is greater than row `y`, with column 0 the most significant and 1 before 0.
constexpr bool lex_greater(Mask x, Mask y) {
  const Mask differing = x ^ y;
  return (differing & -differing & x) != 0;
}

/// For each column, what the later rows may still add to its score.
struct ScoreRoom {
  std::array<std::int16_t, 64> left{};

  ScoreRoom after(Mask row, const MarkedColumn& mark) const;
};

/// For each column, the fewest and the most ones that the later rows can put into it.
struct ColumnRoom {
  ColumnCounts lo{};
  ColumnCounts hi{};

  /// The room after `row` is placed, with `rows_left` rows to come. A range may become empty.
  ColumnRoom after(Mask row, int rows_left) const;
  /// Lowers each column's most to what its score allows, under a possible quota. Returns how many
  /// columns that changed.
  int limit_by_scores(const ScoreRoom& scores, const Quota& quota);
  /// Whether no range is empty, and together they can take `ones`.
  bool holds(int ones) const;
  /// The columns that no later row may use, and those that all must use.
  Mask closed(int cols) const;
  Mask compulsory(int cols, int rows_left) const;
};

/// Some rows of the prefix, and the columns that hold all of them.
struct RowSet {
  Mask rows;
  Mask cols;
};

/// The leading complete rows of the matrix, as a stack, with what follows from them. The given
/// rows are always on it.
class Prefix {
 public:
  /// What is known once `depth` rows are placed.
  struct Level {
    /// Differs between any two prefixes, so that caches can tell when they are stale.
    std::uint64_t stamp = 0;
    const Quota* quota = nullptr;
    /// The candidate list of this level narrows it.
    ColumnRoom room;
    ScoreRoom scores;  ///< Only under a mark.
    /// Runs of columns that are still interchangeable.
    int class_count = 0;
    std::array<Mask, 64> classes{};
    std::array<std::size_t, 8> set_counts{};

    std::span<const Mask> column_classes() const { return std::span(classes).first(class_count); }
  };

  explicit Prefix(const Shape& shape);
  Prefix(const Prefix&) = delete;
  Prefix& operator=(const Prefix&) = delete;

  void push(Mask row);
  /// Keeps the first `size` rows.
  void shrink(int size) { size_ = std::clamp(size, shape_.given_rows(), size_); }

  const Shape& shape() const { return shape_; }
  int size() const { return size_; }
  int rows_left() const { return shape_.m - size_; }
  Mask row(int index) const { return rows_[index]; }
  const Level& level(int depth) const { return levels_[depth]; }
  const Level& top() const { return levels_[size_]; }
  ColumnRoom& room() { return levels_[size_].room; }

  /// The sets of `count` < a rows among the first `depth` that share at least b columns. No other
  /// set can be part of a forbidden minor.
  std::span<const RowSet> sets(int count, int depth) const {
    return std::span(sets_[count]).first(levels_[depth].set_counts[count]);
  }
  std::span<const RowSet> sets(int count) const { return sets(count, size_); }

  /// A measure of the work that tests on this prefix have done, in roughly nanoseconds. It is
  /// counted and not timed, so that choices based on it are reproducible.
  std::uint64_t work() const { return work_; }
  void charge(std::uint64_t work) { work_ += work; }

 private:
  void find_given_classes();

  const Shape& shape_;
  Quota root_quota_;
  int size_ = 0;
  int built_ = 0;  // Levels beyond `size_` stay valid until a different row is pushed.
  std::uint64_t stamps_ = 1;
  std::uint64_t work_ = 0;
  std::array<Mask, 64> rows_{};
  std::vector<Level> levels_;
  std::array<std::vector<RowSet>, 8> sets_;
};

}  // namespace zsolve
