#include "encode/marking.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <numeric>

#include "encode/native_case.hpp"

namespace zsolve {

std::string ProjectionKind::name() const {
  return fmt::format("{}x{}-{}x{}-{}-{}", problem.a, problem.b, problem.m, problem.n, least_ones,
                     least_row_sum);
}

std::optional<ProjectionKind> ProjectionKind::named(const std::string& name) {
  ProjectionKind kind;
  auto& [a, b, m, n] = kind.problem;
  const char* const end = name.data() + name.size();
  const char* next = name.data();
  for (int* number : {&a, &b, &m, &n, &kind.least_ones, &kind.least_row_sum}) {
    next = std::from_chars(next, end, *number).ptr;
    if (*number < 0) return std::nullopt;
    if (next != end) ++next;
  }
  const bool fits = a >= 2 && b >= 1 && n >= 1 && std::max(a, b) <= 8 && std::max(m, n) <= 64 &&
                    kind.least_ones <= m * n && kind.least_row_sum <= 64;
  return fits && kind.name() == name ? std::optional(kind) : std::nullopt;
}

Marking::Marking(const Problem& problem, int ones, const SmallerBounds& bounds, bool transposed,
                 int twice_beta)
    : whole_(make_shape(
          problem, ones,
          {std::vector<Interval>(problem.m), std::vector<Interval>(problem.n), transposed},
          bounds)),
      twice_beta_(twice_beta) {}

// Can the marked column hold that many rows, whose sums have that total and those squares?
bool Marking::allows(int rows, int weight, int squares) const {
  const Shape& shape = whole_;
  const int outside = shape.ones - weight;
  if (rows < shape.ones - shape.upper(shape.m, shape.n - 1) || outside < 0 ||
      outside > shape.upper(shape.m - rows, shape.n - 1) || weight > shape.upper(rows, shape.n)) {
    return false;
  }
  const MarkedColumn mark{twice_beta_, 2 * weight - twice_beta_ * rows};
  return squares + least_squares(outside, shape.m - rows) <= mark.most_squares(shape.n, shape.ones);
}

std::vector<ProjectionKind> Marking::kinds() const {
  const Shape& shape = whole_;
  const int least_row_sum =
      std::clamp(shape.ones - shape.upper(shape.m - 1, shape.n) - 1, 0, shape.n);
  std::vector<ProjectionKind> kinds;
  for (int rows = 0; rows <= shape.m; ++rows) {
    for (int weight = rows; weight <= rows * shape.n; ++weight) {
      if (!allows(rows, weight, least_squares(weight, rows))) continue;
      kinds.push_back({{shape.a, shape.b - 1, rows, shape.n - 1}, weight - rows, least_row_sum});
      break;
    }
  }
  return kinds;
}

std::optional<Shape> Marking::completion(int points, std::span<const Mask> blocks) const {
  const int m = whole_.m;
  const int n = whole_.n;
  std::vector<Mask> given(points, bit(0));
  for (int col = 1; col < n; ++col) {
    for (const int point : Bits(blocks[col - 1])) given[point] |= bit(col);
  }
  std::vector<int> sums(points);
  std::ranges::transform(given, sums.begin(), count_bits);
  std::ranges::sort(sums);
  const int weight = std::accumulate(sums.begin(), sums.end(), 0);
  if (!allows(points, weight, std::inner_product(sums.begin(), sums.end(), sums.begin(), 0)))
    return std::nullopt;

  // Argument I without the lightest given rows, and without one other row as well.
  int least_other = 0;
  for (int deleted = 0, left = whole_.ones;; left -= sums[deleted++]) {
    if (left > whole_.upper(m - deleted, n)) return std::nullopt;
    if (points < m) least_other = std::max(least_other, left - whole_.upper(m - deleted - 1, n));
    if (deleted == points) break;
  }
  if (least_other > n - 1) return std::nullopt;

  Shape shape = whole_;
  shape.rows.assign(m, {least_other, n - 1});
  for (int row = 0; row < points; ++row)
    shape.rows[row] = {count_bits(given[row]), count_bits(given[row])};
  shape.cols.assign(n, {std::max(0, shape.ones - shape.upper(m, n - 1)), m});
  shape.cols[0] = {points, points};
  shape.rows_by_rank.erase(shape.rows_by_rank.begin(), shape.rows_by_rank.begin() + points);
  shape.given = std::move(given);
  shape.mark = {twice_beta_, 2 * weight - twice_beta_ * points};
  return shape;
}

}  // namespace zsolve
