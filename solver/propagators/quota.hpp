#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "solver/propagators/shape.hpp"

namespace zsolve {

/// What the sums of the first rows leave for the later rows. Quotas form a tree, grown on demand,
/// since many prefixes have the same sums.
class Quota {
 public:
  /// For the given rows alone.
  explicit Quota(const Shape& shape);

  /// The quota after one more row, of that sum.
  const Quota& after(int sum) const;

  /// Whether the later rows' intervals can make up the total.
  bool balanced() const { return balanced_; }
  /// Balanced, and the prefix is no denser than argument I allows.
  bool possible() const { return possible_; }
  int rows_left() const { return shape_.m - size_; }
  /// The ones that the later rows must hold.
  int need() const { return need_; }
  /// The next row's sum, as the rank order limits it.
  Interval next() const { return rows_[size_]; }
  /// At most this many later rows have that sum.
  int most(int sum) const { return most_[sum]; }
  /// A range that holds every sum with `most` above 0.
  Interval sums() const { return sums_; }
  /// Whether the squares of the later rows' sums can stay within what the mark allows.
  bool squares_fit() const { return squares_fit_; }
  /// For how many sums that limit has lowered `most`.
  int lowered_by_squares() const { return lowered_by_squares_; }
  /// Under a mark: the least that `ones` or more later ones add to a column's score.
  int least_gain(int ones) const { return least_gains_[ones]; }

 private:
  Quota(const Shape& shape, std::vector<Interval> rows, int size);
  void narrow_by_rank();
  void count_sums(int spare_above, int spare_below);
  int squares_left() const;
  void limit_by_squares(int sum);
  void find_least_gains(const MarkedColumn& mark);

  const Shape& shape_;
  std::vector<Interval> rows_;
  int size_;
  int need_;
  bool balanced_ = false;
  bool possible_ = false;
  bool squares_fit_ = true;
  int lowered_by_squares_ = 0;
  std::vector<int> least_gains_;
  Interval sums_{1, 0};
  std::array<std::uint8_t, 65> most_{};
  mutable std::vector<std::unique_ptr<Quota>> children_;
};

}  // namespace zsolve
