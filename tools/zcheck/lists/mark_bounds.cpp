#include "tools/zcheck/lists/mark_bounds.hpp"

#include <algorithm>

namespace zcheck {

void narrow_by_squares(const Question& question, const Mark& mark, std::span<const Mask> prefix,
                       Quota& quota) {
  if (!quota.possible) return;
  // The shift rounds down even below 0.
  int spare = (question.n * mark.top + mark.twice_beta * question.ones) >> 1;
  for (const Mask row : prefix) spare -= std::popcount(row) * std::popcount(row);
  quota.possible = least_squares(quota.need, quota.rows) <= spare;
  for (int s = quota.all.lo; s <= quota.all.hi; ++s) {
    const auto fit = [&](int c) {
      return c * s <= quota.need &&
             c * s * s + least_squares(quota.need - c * s, quota.rows - c) <= spare;
    };
    int count = 0;
    while (count < quota.most[s] && fit(count + 1)) ++count;
    quota.most[s] = count;
  }
}

Headroom::Headroom(const Mark& mark) : twice_beta_(mark.twice_beta) {
  left_.fill(static_cast<Score>(mark.top));
}

void Headroom::add_row(Mask row) {
  const int gain = 2 * std::popcount(row) - twice_beta_;
  for (; row != 0; row &= row - 1) {
    Score& left = left_[std::countr_zero(row)];
    left = static_cast<Score>(left - gain);
  }
}

ScoreBound::ScoreBound(const Mark& mark, const Quota& quota) {
  const int r = quota.rows;
  // The totals of the q first numbers, and of the q last.
  std::array<int, max_side + 1> first, last;
  first[0] = last[0] = 0;
  int firsts = 0, lasts = 0;
  for (int s = quota.all.lo; s <= quota.all.hi; ++s) {
    for (int i = 0; i < quota.most[s] && firsts < r; ++i, ++firsts)
      first[firsts + 1] = first[firsts] + s;
  }
  if (firsts < r) return;
  for (int s = quota.all.hi; s >= quota.all.lo; --s) {
    for (int i = 0; i < quota.most[s] && lasts < r; ++i, ++lasts) last[lasts + 1] = last[lasts] + s;
  }
  rows_ = r;
  for (int q = r; q >= 0; --q) {
    const int gain = 2 * std::max(first[q], quota.need - last[r - q]) - mark.twice_beta * q;
    least_gain_[q] = static_cast<Score>(q == r ? gain : std::min<int>(gain, least_gain_[q + 1]));
  }
}

void ScoreBound::narrow(const Headroom& headroom, Room& room) const {
  std::array<Score, max_side> fitting{};
  for (int q = 0; q <= rows_; ++q) {
    for (int j = 0; j < max_side; ++j)
      fitting[j] = static_cast<Score>(fitting[j] + (least_gain_[q] <= headroom[j] ? 1 : 0));
  }
  for (int j = 0, n = room.columns; j < n; ++j) room.hi[j] = std::min(room.hi[j], fitting[j] - 1);
}

}  // namespace zcheck
