#include "tools/zcheck/lists/short_list.hpp"

#include <algorithm>

#include "tools/zcheck/lists/classes.hpp"

namespace zcheck {
namespace {

using Through = std::array<Mask, max_side>;

/// The members that share b or more of their ones with some meet.
template <int b>
Mask sharing(const Through& through, std::span<const Mask> meets) {
  Mask members = 0;
  for (const Mask meet : meets) {
    std::array<Mask, b> more_than{};
    for (Mask rest = meet; rest != 0; rest &= rest - 1) {
      const Mask column = through[std::countr_zero(rest)];
#pragma GCC unroll 8
      for (int count = b - 1; count > 0; --count) more_than[count] |= more_than[count - 1] & column;
      more_than[0] |= column;
    }
    members |= more_than[b - 1];
  }
  return members;
}

/// With b as a constant, the counters stay in registers.
constexpr std::array sharing_by_b{sharing<1>, sharing<2>, sharing<3>, sharing<4>,
                                  sharing<5>, sharing<6>, sharing<7>, sharing<max_minor>};

}  // namespace

void ShortList::add(Mask member, Mask sorted, int columns) {
  const int sum = std::popcount(member);
  if (used_ == 0 || blocks_[used_ - 1].size == 64 || blocks_[used_ - 1].sum != sum) {
    if (used_ == blocks_.size()) blocks_.emplace_back();
    Block& fresh = blocks_[used_++];
    fresh.sum = sum;
    fresh.size = 0;
    std::fill_n(fresh.through.begin(), columns, 0);
  }
  Block& block = blocks_[used_ - 1];
  const int index = block.size++;
  block.members[index] = member;
  block.sorted[index] = sorted;
  for (Mask rest = member; rest != 0; rest &= rest - 1) {
    block.through[std::countr_zero(rest)] |= bit(index);
  }
}

void ShortList::select_all() {
  for (Block& block : blocks()) block.selected = first_bits(block.size);
}

void ShortList::select(const Filter& filter, int b) {
  for (Block& block : blocks()) {
    Mask selected = filter.quota.most[block.sum] > 0 ? first_bits(block.size) : 0;
    if (block.sum == std::popcount(filter.row)) {
      const Mask* const sorted = block.sorted.data();
      const auto too_great = [&](Mask member) { return is_greater(member, filter.row); };
      const Mask* const rest = too_great(sorted[block.size - 1]) ? sorted + block.size
                               : too_great(sorted[0])
                                   ? std::partition_point(sorted, sorted + block.size, too_great)
                                   : sorted;
      selected &= ~first_bits(static_cast<int>(rest - sorted));
    }
    for (Mask rest = filter.full; rest != 0; rest &= rest - 1) {
      selected &= ~block.through[std::countr_zero(rest)];
    }
    for (Mask rest = filter.starved; rest != 0; rest &= rest - 1) {
      selected &= block.through[std::countr_zero(rest)];
    }
    if (selected != 0) selected &= ~sharing_by_b[b - 1](block.through, filter.meets);
    block.selected = selected;
  }
}

bool ShortList::support(const Cell& cell, const Quota& quota, Room& room) const {
  if (!can_fill(quota)) return false;
  narrow_by_counts(quota, room);
  if (cell.a == 2 && room.can_hold(quota.need)) narrow_by_pairs(cell.b, room);
  return room.can_hold(quota.need);
}

std::array<int, max_side> ShortList::holding(Mask set, int columns) const {
  std::array<int, max_side> counts{};
  for (const Block& block : blocks()) {
    Mask members = block.selected;
    for (Mask rest = set; rest != 0; rest &= rest - 1)
      members &= block.through[std::countr_zero(rest)];
    for (int j = 0; j < columns; ++j) counts[j] += std::popcount(members & block.through[j]);
  }
  return counts;
}

/// Takes the heaviest members first.
bool ShortList::can_fill(const Quota& quota) const {
  int rows = quota.rows, ones = 0, sum = -1, allowed = 0;
  for (const Block& block : blocks()) {
    if (block.sum != sum) allowed = quota.most[sum = block.sum];
    const int taken = std::min({rows, allowed, std::popcount(block.selected)});
    allowed -= taken;
    rows -= taken;
    ones += taken * sum;
  }
  return rows == 0 && ones >= quota.need;
}

void ShortList::narrow_by_counts(const Quota& quota, Room& room) const {
  const int n = room.columns;
  std::array<int, max_side> ones{}, zeros{}, through;
  for (std::size_t next = 0; next < used_;) {
    const int sum = blocks_[next].sum;
    int members = 0;
    std::fill_n(through.begin(), n, 0);
    for (; next < used_ && blocks_[next].sum == sum; ++next) {
      const Block& block = blocks_[next];
      if (block.selected == 0) continue;
      members += std::popcount(block.selected);
      for (int j = 0; j < n; ++j) through[j] += std::popcount(block.selected & block.through[j]);
    }
    const int most = quota.most[sum];
    for (int j = 0; members > 0 && j < n; ++j) {
      ones[j] += std::min(through[j], most);
      zeros[j] += std::min(members - through[j], most);
    }
  }
  for (int j = 0; j < n; ++j) {
    room.hi[j] = std::min(room.hi[j], ones[j]);
    room.lo[j] = std::max(room.lo[j], quota.rows - zeros[j]);
  }
}

/// For a = 2: the rows through a column have no b - 1 other columns in common.
void ShortList::narrow_by_pairs(int b, Room& room) const {
  std::array<Mask, max_side> covered{};
  int least_sum = max_side;
  for_each([&](Mask member) {
    least_sum = std::popcount(member);
    for (Mask rest = member; rest != 0; rest &= rest - 1) covered[std::countr_zero(rest)] |= member;
  });
  for (int j = 0; least_sum >= b && j < room.columns; ++j) {
    if (covered[j] == 0) continue;
    const std::int64_t rows =
        choose(std::popcount(covered[j]) - 1, b - 1) / choose(least_sum - 1, b - 1);
    room.hi[j] = static_cast<int>(std::min<std::int64_t>(room.hi[j], rows));
  }
}

}  // namespace zcheck
