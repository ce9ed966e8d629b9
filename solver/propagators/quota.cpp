#include "solver/propagators/quota.hpp"

#include <algorithm>
#include <numeric>

namespace zsolve {

Quota::Quota(const Shape& shape) : Quota(shape, shape.rows, shape.given_rows()) {}

Quota::Quota(const Shape& shape, std::vector<Interval> rows, int size)
    : shape_(shape), rows_(std::move(rows)), size_(size), need_(shape.ones) {
  for (int row = 0; row < size_; ++row) need_ -= rows_[row].lo;
  narrow_by_rank();
  if (std::ranges::any_of(rows_, [](Interval sum) { return sum.lo > sum.hi; })) return;
  Interval total;
  for (int row = size_; row < shape_.m; ++row) {
    total.lo += rows_[row].lo;
    total.hi += rows_[row].hi;
  }
  balanced_ = total.holds(need_);
  if (balanced_ && shape_.mark && shape_.mark->limits_squares)
    squares_fit_ = least_squares(need_, rows_left()) <= squares_left();
  possible_ = balanced_ && squares_fit_ &&
              (size_ == shape_.m || shape_.ones - need_ <= shape_.upper(size_, shape_.n));
  if (!possible_) return;
  count_sums(total.hi - need_, need_ - total.lo);
  if (shape_.mark) find_least_gains(*shape_.mark);
}

const Quota& Quota::after(int sum) const {
  if (children_.empty()) children_.resize(shape_.n + 1);
  if (!children_[sum]) {
    std::vector<Interval> rows = rows_;
    rows[size_] = {std::max(sum, rows[size_].lo), std::min(sum, rows[size_].hi)};
    children_[sum].reset(new Quota(shape_, std::move(rows), size_ + 1));
  }
  return *children_[sum];
}

void Quota::narrow_by_rank() {
  const std::vector<int>& order = shape_.rows_by_rank;
  const auto ranks = static_cast<int>(order.size());
  for (int rank = 1; rank < ranks; ++rank) {
    rows_[order[rank]].hi = std::min(rows_[order[rank]].hi, rows_[order[rank - 1]].hi);
  }
  for (int rank = ranks - 2; rank >= 0; --rank) {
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
    if (shape_.mark && shape_.mark->limits_squares) limit_by_squares(sum);
    if (most_[sum] > 0) sums_ = {std::min(sums_.lo, sum), sum};
  }
}

int Quota::squares_left() const {
  int left = shape_.mark->most_squares(shape_.n, shape_.ones);
  for (int row = 0; row < size_; ++row) left -= rows_[row].lo * rows_[row].lo;
  return left;
}

// Beside some rows of this sum, the others have the least squares if their sums are even.
void Quota::limit_by_squares(int sum) {
  const int left = squares_left();
  for (int count = 1; count <= most_[sum]; ++count) {
    const int rest = need_ - count * sum;
    if (rest >= 0 && count * sum * sum + least_squares(rest, rows_left() - count) <= left) continue;
    most_[sum] = static_cast<std::uint8_t>(count - 1);
    ++lowered_by_squares_;
  }
}

// Any q later rows hold at least what the q lightest can, and what the heaviest others leave.
void Quota::find_least_gains(const MarkedColumn& mark) {
  const int rows = rows_left();
  std::vector<int> allowed;
  for (int sum = sums_.lo; sum <= sums_.hi; ++sum) allowed.insert(allowed.end(), most_[sum], sum);
  if (std::ssize(allowed) < rows) {
    possible_ = false;
    return;
  }
  least_gains_.resize(rows + 1);
  int lightest = std::accumulate(allowed.begin(), allowed.begin() + rows, 0);
  int others = 0;
  for (int ones = rows; ones >= 0; --ones) {
    const int gain = 2 * std::max(lightest, need_ - others) - mark.twice_beta * ones;
    least_gains_[ones] = ones == rows ? gain : std::min(gain, least_gains_[ones + 1]);
    if (ones == 0) break;
    lightest -= allowed[ones - 1];
    others += allowed.rbegin()[rows - ones];
  }
}

}  // namespace zsolve
