#include "tools/zcheck/rules/pattern.hpp"

#include <algorithm>

namespace zcheck {
namespace {

void limit_by_cells(Lines& lines, const std::vector<Interval>& intervals, int length) {
  for (int i = 0; i < lines.count; ++i) {
    lines.lo[i] = std::max(intervals[i].lo, std::popcount(lines.ones[i]));
    lines.hi[i] = std::min(intervals[i].hi, length - std::popcount(lines.zeros[i]));
  }
}

bool all_possible(const Lines& lines) {
  return std::equal(lines.lo.begin(), lines.lo.begin() + lines.count, lines.hi.begin(),
                    std::less_equal<>());
}

}  // namespace

Pattern::Pattern(const Question& question, const Sums& sums) : question_(question), sums_(sums) {
  rows_.count = question.m;
  rows_.minor = question.a;
  cols_.count = question.n;
  cols_.minor = question.b;
  restart();
}

void Pattern::restart() {
  keep_rows(0);
  for (int i = 0; const Mask row : sums_.given_rows())
    set(i++, row, ~row & first_bits(cols_.count));
}

void Pattern::clear() {
  keep_rows(sums_.given());
}

void Pattern::keep_rows(int k) {
  std::fill_n(rows_.ones.begin() + k, rows_.count - k, 0);
  std::fill_n(rows_.zeros.begin() + k, rows_.count - k, 0);
  const Mask kept = first_bits(k);
  for (int j = 0, n = cols_.count; j < n; ++j) {
    cols_.ones[j] &= kept;
    cols_.zeros[j] &= kept;
  }
}

void Pattern::set(int row, Mask ones, Mask zeros) {
  rows_.ones[row] |= ones;
  rows_.zeros[row] |= zeros;
  for (int j = 0, n = cols_.count; j < n; ++j) {
    cols_.ones[j] |= (ones >> j & 1) << row;
    cols_.zeros[j] |= (zeros >> j & 1) << row;
  }
}

bool Pattern::narrow() {
  limit_by_cells(rows_, sums_.rows, cols_.count);
  limit_by_cells(cols_, sums_.cols, rows_.count);
  sums_.narrow_by_rank(rows_.lo, rows_.hi);
  return all_possible(rows_) && all_possible(cols_);
}

bool Pattern::narrow_columns(int k, const Room& below) {
  for (int j = 0; j < cols_.count; ++j) {
    const int above = std::popcount(cols_.ones[j] & first_bits(k));
    cols_.lo[j] = std::max(cols_.lo[j], above + below.lo[j]);
    cols_.hi[j] = std::min(cols_.hi[j], above + below.hi[j]);
  }
  return all_possible(cols_);
}

}  // namespace zcheck
