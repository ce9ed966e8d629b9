#include "tools/zcheck/lists/quota.hpp"

#include <algorithm>

namespace zcheck {
namespace {

/// How many of the rows, which are in rank order, can have the sum s. Each one uses up some of the
/// slack above `need` and some of that below it, so each slack goes to its cheapest rows.
int most_with_sum(std::span<const Interval> rows, int s, int above, int below) {
  const auto holds = [s](Interval row) { return row.lo <= s && s <= row.hi; };
  int lowered = 0, raised = 0;
  for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
    if (holds(*row) && (above -= row->hi - s) >= 0) ++lowered;
  }
  for (const Interval row : rows) {
    if (holds(row) && (below -= s - row.lo) >= 0) ++raised;
  }
  return std::min(lowered, raised);
}

}  // namespace

Quota quota_after(const Question& question, const Sums& sums, std::span<const Mask> prefix) {
  const int k = static_cast<int>(prefix.size());
  std::array<int, max_side> lo, hi;
  int ones = 0;
  for (int i = 0; i < question.m; ++i) {
    lo[i] = i < k ? std::popcount(prefix[i]) : sums.rows[i].lo;
    hi[i] = i < k ? lo[i] : sums.rows[i].hi;
    if (i < k) ones += lo[i];
  }
  sums.narrow_by_rank(lo, hi);

  Quota quota;
  quota.rows = question.m - k;
  quota.need = question.ones - ones;
  std::array<Interval, max_side> later;
  int count = 0, above = -quota.need, below = quota.need;
  for (int rank = 0; rank < question.m; ++rank) {
    const int i = sums.row_of_rank(rank);
    if (lo[i] > hi[i]) return quota;
    if (i < k) continue;
    later[count++] = {lo[i], hi[i]};
    above += hi[i];
    below -= lo[i];
  }
  quota.possible = above >= 0 && below >= 0 && ones <= question.z[k][question.n];
  if (!quota.possible || count == 0) return quota;
  quota.next = {lo[k], hi[k]};
  quota.all = {later[count - 1].lo, later[0].hi};
  for (int s = quota.all.lo; s <= quota.all.hi; ++s) {
    quota.most[s] = most_with_sum(std::span(later).first(count), s, above, below);
  }
  return quota;
}

Room Room::after(Mask row, int rows) const {
  Room room;
  room.columns = columns;
  for (int j = 0; j < columns; ++j) {
    room.lo[j] = std::max(0, lo[j] - has(row, j));
    room.hi[j] = std::min(rows, hi[j] - has(row, j));
  }
  return room;
}

bool Room::can_hold(int ones) const {
  int least = 0, most = 0;
  for (int j = 0; j < columns; ++j) {
    if (lo[j] > hi[j]) return false;
    least += lo[j];
    most += hi[j];
  }
  return least <= ones && ones <= most;
}

Mask Room::full() const {
  Mask mask = 0;
  for (int j = 0; j < columns; ++j) mask |= Mask{hi[j] <= 0} << j;
  return mask;
}

Mask Room::starved(int rows) const {
  Mask mask = 0;
  for (int j = 0; j < columns; ++j) mask |= Mask{lo[j] >= rows} << j;
  return mask;
}

}  // namespace zcheck
