#include "tools/zcheck/lists/packing_bound.hpp"

#include <algorithm>

namespace zcheck {

PackingBound::PackingBound(const Cell& cell) : cell_(cell) {
  const int largest = std::min(cell.b - 1, cell.n);
  for (int t = 1; t <= largest; ++t) {
    if (choose(cell.n, t) > max_sets) return;
  }
  layers_.resize(largest + 1);
  layers_[0].sets = {0};
  for (int t = 1; t <= largest; ++t) {
    const std::vector<Mask>& smaller = layers_[t - 1].sets;
    Layer& layer = layers_[t];
    for (int last = 0; last < cell.n; ++last) {
      for (int i = 0; i < choose(last, t - 1); ++i) layer.sets.push_back(smaller[i] | bit(last));
    }
    for (const Mask set : layer.sets) {
      for (Mask rest = set; rest != 0; rest &= rest - 1) {
        const auto subset = std::lower_bound(smaller.begin(), smaller.end(), set ^ (rest & -rest));
        layer.subsets.push_back(static_cast<int>(subset - smaller.begin()));
      }
    }
  }
}

/// Turns K into J for the sets of t columns. The lightest rows use the least of a capacity.
void PackingBound::capacities_to_rows(int t, const Quota& quota) {
  rows_by_capacity_.clear();
  int rows = 0;
  for (int sum = t; sum <= cell_.n; ++sum) {
    for (int i = 0; i < quota.most[sum] && rows < quota.rows; ++i) {
      rows_by_capacity_.insert(rows_by_capacity_.end(), sum - t, rows++);
    }
  }
  for (int& value : layers_[t].values) {
    const auto capacity = static_cast<std::size_t>(value);
    value = capacity < rows_by_capacity_.size() ? rows_by_capacity_[capacity] : rows;
  }
}

void PackingBound::narrow(std::span<const Mask> prefix, const Quota& quota, Room& room) {
  const int largest = static_cast<int>(layers_.size()) - 1;
  if (largest < 1) return;
  Layer& top = layers_[largest];
  top.values.assign(top.sets.size(), (cell_.a - 1) * (cell_.n - largest));
  for (const Mask row : prefix) {
    const int used = std::popcount(row) - largest;
    for (std::size_t i = 0; i < top.sets.size(); ++i)
      top.values[i] -= (top.sets[i] & ~row) == 0 ? used : 0;
  }
  narrow_from_top_layer(quota, room);
}

void PackingBound::narrow_by_list(std::span<const Mask> prefix, const ShortList& list,
                                  const Quota& quota, Room& room) {
  if (layers_.size() < 2 || cell_.n < cell_.b) return;
  Layer& top = layers_.back();
  top.values.clear();
  const int n = cell_.n, most = cell_.a - 1;
  std::array<Mask, max_side> through{};  // By column: the prefix's rows with a one there.
  for (int i = 0; i < std::ssize(prefix); ++i) {
    for (int j = 0; j < n; ++j) through[j] |= (prefix[i] >> j & 1) << i;
  }
  for (const Mask set : top.sets) {
    Mask rows = ~Mask{0};
    for (Mask rest = set; rest != 0; rest &= rest - 1) rows &= through[std::countr_zero(rest)];
    const std::array<int, max_side> members = list.holding(set, n);
    const auto share = [&](int j) {
      return std::min(most - std::popcount(rows & through[j]), members[j]);
    };
    // All columns less those of the set, so that the long loop has no branch.
    int capacity = 0;
    for (int j = 0; j < n; ++j) capacity += share(j);
    for (Mask rest = set; rest != 0; rest &= rest - 1) capacity -= share(std::countr_zero(rest));
    top.values.push_back(capacity);
  }
  narrow_from_top_layer(quota, room);
}

/// Needs K of the largest sets.
void PackingBound::narrow_from_top_layer(const Quota& quota, Room& room) {
  for (int t = static_cast<int>(layers_.size()) - 1; t > 1; --t) {
    capacities_to_rows(t, quota);
    std::vector<int>& capacities = layers_[t - 1].values;
    capacities.assign(layers_[t - 1].sets.size(), 0);
    auto subset = layers_[t].subsets.begin();
    for (const int rows : layers_[t].values) {
      for (int i = 0; i < t; ++i) capacities[*subset++] += rows;
    }
  }
  capacities_to_rows(1, quota);
  for (int j = 0; j < cell_.n; ++j) room.hi[j] = std::min(room.hi[j], layers_[1].values[j]);
}

}  // namespace zcheck
