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

// A row of sum s uses up hi - s of the room above the total, and s - lo of the room below it. Both
// limits fall with the rank, so the lightest rows use least of the one and the heaviest of the
// other.
void Quota::count_sums(int spare_above, int spare_below) {
  std::vector<Interval> later;
  for (const int row : shape_.rows_by_rank) {
    if (row >= size_) later.push_back(rows_[row]);
  }
  if (later.empty()) return;
  sums_ = {shape_.n + 1, 0};
  for (int sum = later.back().lo; sum <= later.front().hi; ++sum) {
    int lowered = 0;
    int raised = 0;
    int above = spare_above;
    int below = spare_below;
    for (std::size_t index = 0; index < later.size(); ++index) {
      const Interval light = later[later.size() - 1 - index];
      const Interval heavy = later[index];
      above -= light.holds(sum) ? light.hi - sum : 0;
      below -= heavy.holds(sum) ? sum - heavy.lo : 0;
      lowered += light.holds(sum) && above >= 0 ? 1 : 0;
      raised += heavy.holds(sum) && below >= 0 ? 1 : 0;
    }
    most_[sum] = static_cast<std::uint8_t>(std::min(lowered, raised));
    if (most_[sum] > 0) sums_ = {std::min(sums_.lo, sum), sum};
  }
}

}  // namespace zsolve
