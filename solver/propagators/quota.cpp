#include "solver/propagators/quota.hpp"

#include <algorithm>

namespace zsolve {

Quota::Quota(const Shape& shape) : Quota(shape, shape.rows, 0, shape.ones) {}

Quota::Quota(const Shape& shape, std::vector<Interval> rows, int size, int need)
    : shape_(shape), rows_(std::move(rows)), size_(size), need_(need) {
  narrow_by_rank();
  if (std::ranges::any_of(rows_, [](Interval sum) { return sum.lo > sum.hi; })) return;
  Interval total;
  for (int row = size_; row < shape_.m; ++row) {
    total.lo += rows_[row].lo;
    total.hi += rows_[row].hi;
  }
  balanced_ = total.holds(need_);
  possible_ =
      balanced_ && (size_ == shape_.m || shape_.ones - need_ <= shape_.upper(size_, shape_.n));
  if (possible_) count_sums(total.hi - need_, need_ - total.lo);
}

const Quota& Quota::after(int sum) const {
  if (children_.empty()) children_.resize(shape_.n + 1);
  if (!children_[sum]) {
    std::vector<Interval> rows = rows_;
    rows[size_] = {std::max(sum, rows[size_].lo), std::min(sum, rows[size_].hi)};
    children_[sum].reset(new Quota(shape_, std::move(rows), size_ + 1, need_ - sum));
  }
  return *children_[sum];
}

void Quota::narrow_by_rank() {
  const std::vector<int>& order = shape_.rows_by_rank;
  for (int rank = 1; rank < shape_.m; ++rank) {
    rows_[order[rank]].hi = std::min(rows_[order[rank]].hi, rows_[order[rank - 1]].hi);
  }
  for (int rank = shape_.m - 2; rank >= 0; --rank) {
    rows_[order[rank]].lo = std::max(rows_[order[rank]].lo, rows_[order[rank + 1]].lo);
  }
}

// A row of sum s uses up hi - s of the room above the total, and s - lo of the room below it.
void Quota::count_sums(int spare_above, int spare_below) {
  sums_ = {shape_.n + 1, 0};
  for (int sum = 0; sum <= shape_.n; ++sum) {
    int count = 0;
    Interval tightest{0, shape_.n};
    for (int row = size_; row < shape_.m; ++row) {
      if (!rows_[row].holds(sum)) continue;
      ++count;
      tightest = {std::max(tightest.lo, rows_[row].lo), std::min(tightest.hi, rows_[row].hi)};
    }
    if (tightest.hi > sum) count = std::min(count, spare_above / (tightest.hi - sum));
    if (tightest.lo < sum) count = std::min(count, spare_below / (sum - tightest.lo));
    most_[sum] = static_cast<std::uint8_t>(count);
    if (count > 0) sums_ = {std::min(sums_.lo, sum), sum};
  }
}

}  // namespace zsolve
