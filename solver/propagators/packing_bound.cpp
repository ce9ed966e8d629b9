#include "solver/propagators/packing_bound.hpp"

#include <algorithm>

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
  const Quota& quota = *prefix.top().quota;
  const int depth = prefix.size();
  if (!affordable_ ||
      (depth > 0 && quota.sums().fixed() && quota.sums().lo == count_bits(prefix.row(depth - 1)))) {
    return true;
  }
  rows_of_col_.fill(0);
  for (int row = 0; row < depth; ++row) {
    row_sums_[row] = count_bits(prefix.row(row));
    for (const int col : Bits(prefix.row(row))) rows_of_col_[col] |= bit(row);
  }
  for (int size = shape_.b - 1; size >= 1; --size) {
    capacities_[size - 1].assign(choose(shape_.n, size - 1), 0);
    bound_sets(prefix, size, size, 0, 0, first_bits(depth));
    prefix.charge(15 * choose(shape_.n, size));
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

// Adds `missing` columns to `cols` in every way. `rows` are the prefix rows that hold them.
void PackingBound::bound_sets(const Prefix& prefix, int size, int missing, int first_col, Mask cols,
                              Mask rows) {
  for (int col = first_col; col < shape_.n; ++col) {
    const Mask set = cols | bit(col);
    const Mask holders = rows & rows_of_col_[col];
    if (missing > 1) {
      bound_sets(prefix, size, missing - 1, col + 1, set, holders);
      continue;
    }
    int capacity = 0;
    if (size + 1 < shape_.b) {
      capacity = capacities_[size][rank_of(set)];
    } else {
      capacity = (shape_.a - 1) * (shape_.n - size);
      for (const int row : Bits(holders)) capacity -= row_sums_[row] - size;
    }
    const int bound = rows_that_fit(*prefix.top().quota, size, capacity);
    if (size == 1) most_[col] = static_cast<std::int8_t>(bound);
    for (const int left_out : Bits(set))
      capacities_[size - 1][rank_of(set ^ bit(left_out))] += bound;
  }
}

}  // namespace zsolve
