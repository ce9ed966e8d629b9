#include "tests/encode/case_models.hpp"

#include <algorithm>
#include <numeric>

#include "encode/bounds.hpp"
#include "encode/native_case.hpp"
#include "tests/support/brute_force.hpp"

namespace zsolve::test {
namespace {

Rows transposed(const Rows& lines, int length) {
  Rows result(length);
  for (int line = 0; line < std::ssize(lines); ++line) {
    for (const int place : Bits(lines[line])) result[place] |= bit(line);
  }
  return result;
}

bool reads_greater(Mask left, Mask right) {
  return left != right && has_bit(left, lowest_bit(left ^ right));
}

bool heavier(Mask left, Mask right) {
  return count_bits(left) > count_bits(right);
}

bool lines_fit(const Rows& lines, const std::vector<Interval>& limits) {
  return std::ranges::equal(lines, limits,
                            [](Mask line, Interval sum) { return sum.holds(count_bits(line)); });
}

// With its columns sorted, which is the best that their permutations can do.
Rows with_sorted_columns(const Shape& shape, const Rows& rows) {
  Rows cols = transposed(rows, shape.n);
  for (int col = 0; col < shape.n; ++col) {
    for (int later = col + 1; later < shape.n; ++later) {
      if (shape.cols[col] == shape.cols[later] && reads_greater(cols[later], cols[col])) {
        std::swap(cols[col], cols[later]);
      }
    }
  }
  return transposed(cols, shape.m);
}

void try_orders(const Shape& shape, Rows& rows, int first, Rows& best) {
  if (first == shape.m) {
    const Rows image = with_sorted_columns(shape, rows);
    if (std::ranges::lexicographical_compare(image, best, reads_greater)) best = image;
  }
  for (int row = first; row < shape.m; ++row) {
    if (count_bits(rows[row]) != count_bits(rows[first])) continue;
    std::swap(rows[first], rows[row]);
    try_orders(shape, rows, first + 1, best);
    std::swap(rows[first], rows[row]);
  }
}

std::vector<int> shuffled(int count, Random& random) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  return order;
}

// Heavy lines come first on both sides.
Rows saturated_matrix(const Problem& problem, Random& random) {
  Matrix matrix(problem.m, problem.n);
  for (const int cell : shuffled(problem.m * problem.n, random)) {
    matrix.set(cell / problem.n, cell % problem.n, true);
    if (!is_admissible(matrix, problem)) matrix.set(cell / problem.n, cell % problem.n, false);
  }
  Rows cols = matrix.transposed().row_masks();
  std::ranges::stable_sort(cols, heavier);
  Rows rows = transposed(cols, problem.m);
  std::ranges::stable_sort(rows, heavier);
  return rows;
}

// Lines of one interval are adjacent, as in every case that the planner makes.
std::vector<Interval> limits_around(const Rows& lines, int length, Random& random) {
  const int style = random.below(5);
  const Interval hull{count_bits(lines.back()), count_bits(lines.front())};
  std::vector<Interval> limits;
  for (const Mask line : lines) {
    const int sum = count_bits(line);
    const Interval styles[] = {
        {sum, sum}, {sum, sum}, hull, {hull.lo, length}, {std::max(sum - 1, 0), sum}};
    limits.push_back(styles[style]);
  }
  return limits;
}

std::vector<Dependency> roman_dependencies(const Problem& problem) {
  std::vector<Dependency> bounds;
  for (int m = 1; m <= problem.m; ++m) {
    for (int n = 1; n <= problem.n; ++n)
      bounds.push_back({m, n, roman_bound(problem.resized(m, n))});
  }
  bounds.pop_back();
  return bounds;
}

}  // namespace

Rows rows_of(const Shape& shape, Mask cells) {
  Rows rows(shape.m);
  for (int row = 0; row < shape.m; ++row)
    rows[row] = cells >> (row * shape.n) & first_bits(shape.n);
  return rows;
}

bool sums_fit(const Shape& shape, const Rows& rows) {
  return lines_fit(rows, shape.rows) && lines_fit(transposed(rows, shape.n), shape.cols);
}

bool has_no_minor(const Shape& shape, const Rows& rows) {
  return !find_minor(Matrix::from_masks(rows, shape.n), shape.a, shape.b);
}

bool adjacent_lines_fall(const Shape& shape, const Rows& rows) {
  for (const LineSide side : {kRows, kCols}) {
    const Rows lines = side == kRows ? rows : transposed(rows, shape.n);
    const std::vector<Interval>& sums = shape.limits(side);
    for (int line = 1; line < shape.lines(side); ++line) {
      const bool ordered = sums[line] == sums[line - 1] && (side == kCols || sums[line].fixed());
      if (ordered && reads_greater(lines[line], lines[line - 1])) return false;
    }
  }
  return true;
}

bool is_solution(const Shape& shape, const Rows& rows) {
  int ones = 0;
  int lightest = shape.n;
  for (const int row : shape.rows_by_rank) {
    if (count_bits(rows[row]) > lightest) return false;
    lightest = count_bits(rows[row]);
    ones += lightest;
  }
  return ones == shape.ones && sums_fit(shape, rows) && has_no_minor(shape, rows);
}

Rows greatest_image(const Shape& shape, const Rows& rows) {
  Rows best = rows;
  Rows order = rows;
  try_orders(shape, order, 0, best);
  return best;
}

PlantedCase planted_case(int a, int b, int m, int n, Random& random) {
  const Problem problem{a, b, m, n};
  const Rows ranked = saturated_matrix(problem, random);
  Case limits{limits_around(ranked, n, random), limits_around(transposed(ranked, n), m, random)};
  Rows rows = ranked;
  if (random.below(3) == 0) {
    limits.row_ranks = shuffled(m, random);
    for (int row = 0; row < m; ++row) rows[row] = ranked[limits.row_ranks[row]];
  }
  const SmallerBounds bounds(
      problem, m * n <= 24 ? brute_force_dependencies(problem) : roman_dependencies(problem));
  const Shape shape = make_shape(problem, Matrix::from_masks(rows, n).ones(), limits, bounds);
  return {shape, greatest_image(shape, rows)};
}

}  // namespace zsolve::test
