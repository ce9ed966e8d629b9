#include "solver/propagators/packing_bound.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace zsolve {
namespace {

constexpr int kMaxSets = 4096;

std::size_t rank_of(Mask set) {
  std::size_t rank = 0;
  int size = 0;
  for (const int col : Bits(set)) rank += choose(col, ++size);
  return rank;
}

// The lightest rows use the least capacity.
int rows_that_fit(const Quota& quota, int size, int capacity) {
  int rows = 0;
  for (int sum = std::max(size, quota.sums().lo); sum <= quota.sums().hi; ++sum) {
    const int cost = sum - size;
    const int taken = cost * quota.most(sum) <= capacity ? quota.most(sum) : capacity / cost;
    rows += taken;
    capacity -= taken * cost;
  }
  return std::min(rows, quota.rows_left());
}

}  // namespace

PackingBound::PackingBound(const Shape& shape) : shape_(shape) {
  affordable_ = shape.b >= 2 && shape.n >= shape.b;
  for (int size = 1; size < shape.b; ++size) affordable_ &= choose(shape.n, size) <= kMaxSets;
}

bool PackingBound::narrow(Prefix& prefix) {
  const Interval later = prefix.top().quota->sums();
  const bool nothing_new = prefix.size() > shape_.given_rows() && later.fixed() &&
                           later.lo == count_bits(prefix.row(prefix.size() - 1));
  return nothing_new || apply(prefix, nullptr);
}

// When a = 2, the list's own count of neighbours says as much. With more spare room than a one for
// each column, the bound seldom repays its cost.
bool PackingBound::narrow_by_list(Prefix& prefix, const ShortList& list) {
  const ColumnCounts& most = prefix.room().hi;
  const int spare = std::accumulate(most.begin(), most.end(), 0) - prefix.top().quota->need();
  return shape_.a == 2 || spare > shape_.n || apply(prefix, &list);
}

bool PackingBound::apply(Prefix& prefix, const ShortList* list) {
  if (!affordable_) return true;
  const Quota& quota = *prefix.top().quota;
  const int depth = prefix.size();
  list_ = list;
  rows_of_col_.fill(0);
  for (int row = 0; row < depth; ++row) {
    row_sums_[row] = count_bits(prefix.row(row));
    for (const int col : Bits(prefix.row(row))) rows_of_col_[col] |= bit(row);
  }
  for (int size = shape_.b - 1; size >= 1; --size) {
    capacities_[size - 1].assign(choose(shape_.n, size - 1), 0);
    known_bounds_.fill({-1, 0});
    bound_sets(prefix, size, size, 0, 0, first_bits(depth));
    prefix.charge((list == nullptr ? 12 : 25) * choose(shape_.n, size));
  }

  ColumnRoom& room = prefix.room();
  int total = 0;
  for (int col = 0; col < shape_.n; ++col) {
    room.hi[col] = std::min(room.hi[col], most_[col]);
    if (room.hi[col] < room.lo[col]) return false;
    total += room.hi[col];
  }
  return total >= quota.need();
}

// How often the later rows can hold `set`, of b-1 columns, together with one more column.
int PackingBound::top_capacity(Mask set, Mask holders) const {
  const int size = shape_.b - 1;
  if (list_ == nullptr) {
    int capacity = (shape_.a - 1) * (shape_.n - size);
    for (const int row : Bits(holders)) capacity -= row_sums_[row] - size;
    return capacity;
  }
  WideCounts unused;
  for (int col = 0; col < shape_.n; col += kLanes) {
    Counts used{};
    add_bit_counts(&rows_of_col_[col], holders, used);
    *reinterpret_cast<Counts*>(&unused[col]) = static_cast<std::int64_t>(shape_.a - 1) - used;
  }
  return list_->count_extensions(set, unused);
}

// Adds `missing` columns to `cols` in every way. `rows` are the prefix rows that hold them.
void PackingBound::bound_sets(const Prefix& prefix, int size, int missing, int first_col, Mask cols,
                              Mask rows) {
  int capacity_of_cols = 0;
  for (int col = first_col; col < shape_.n; ++col) {
    const Mask set = cols | bit(col);
    const Mask holders = rows & rows_of_col_[col];
    if (missing > 1) {
      bound_sets(prefix, size, missing - 1, col + 1, set, holders);
      continue;
    }
    const int capacity =
        size + 1 < shape_.b ? capacities_[size][rank_of(set)] : top_capacity(set, holders);
    // Few capacities occur, and each costs divisions.
    auto& [known_capacity, bound] = known_bounds_[capacity % known_bounds_.size()];
    if (std::exchange(known_capacity, capacity) != capacity)
      bound = rows_that_fit(*prefix.top().quota, size, capacity);
    if (size == 1) most_[col] = static_cast<std::int8_t>(bound);
    capacity_of_cols += bound;
    for (const int left_out : Bits(cols))
      capacities_[size - 1][rank_of(set ^ bit(left_out))] += bound;
  }
  if (missing == 1) capacities_[size - 1][rank_of(cols)] += capacity_of_cols;
}

}  // namespace zsolve
