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
  /// For the empty prefix.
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

 private:
  Quota(const Shape& shape, std::vector<Interval> rows, int size, int need);
  void narrow_by_rank();
  void count_sums(int spare_above, int spare_below);

  const Shape& shape_;
  std::vector<Interval> rows_;
  int size_;
  int need_;
  bool balanced_ = false;
  bool possible_ = false;
  Interval sums_{1, 0};
  std::array<std::uint8_t, 65> most_{};
  mutable std::vector<std::unique_ptr<Quota>> children_;
};

}  // namespace zsolve
