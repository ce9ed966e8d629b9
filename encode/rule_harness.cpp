#include "encode/rule_harness.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "encode/matrix.hpp"
#include "encode/user_rules.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

using RowMasks = std::vector<Mask>;

/// The columns of the matrix whose rows are `rows` in that order.
RowMasks columns_in_order(const RowMasks& rows, const std::vector<int>& order, int cols) {
  RowMasks columns(cols);
  for (int row = 0; row < std::ssize(rows); ++row) {
    for (const int col : Bits(rows[order[row]])) columns[col] |= bit(row);
  }
  return columns;
}

std::vector<int> identity_order(std::size_t lines) {
  std::vector<int> order(lines);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

RowMasks transpose_masks(const RowMasks& lines, int length) {
  return columns_in_order(lines, identity_order(lines.size()), length);
}

// For one order of the rows, the greatest image has the columns of each interval sorted.
bool is_greatest_of_class(const Shape& shape, const RowMasks& rows) {
  std::vector<int> order = identity_order(rows.size());
  const auto keeps_sum = [&](int from, Mask row) {
    return count_bits(rows[from]) == count_bits(row);
  };
  do {
    if (!std::ranges::equal(order, rows, keeps_sum)) continue;
    RowMasks columns = columns_in_order(rows, order, shape.n);
    for (int col = 0; col < shape.n; ++col) {
      for (int later = col + 1; later < shape.n; ++later) {
        if (shape.cols[later] == shape.cols[col] && lex_greater(columns[later], columns[col]))
          std::swap(columns[later], columns[col]);
      }
    }
    if (std::ranges::lexicographical_compare(transpose_masks(columns, shape.m), rows, lex_greater))
      return false;
  } while (std::ranges::next_permutation(order).found);
  return true;
}

bool is_model_of(const Shape& shape, Mask cells) {
  if (count_bits(cells) != shape.ones) return false;
  const auto row_at = [&](int row) { return cells >> (row * shape.n) & first_bits(shape.n); };
  int heaviest = shape.n;
  for (const int row : shape.rows_by_rank) {
    const int sum = count_bits(row_at(row));
    if (sum > heaviest || !shape.rows[row].holds(sum)) return false;
    heaviest = sum;
  }
  RowMasks rows(shape.m);
  for (int row = 0; row < shape.m; ++row) rows[row] = row_at(row);
  const auto fits = [](Interval sum, Mask line) { return sum.holds(count_bits(line)); };
  return std::ranges::equal(shape.cols, transpose_masks(rows, shape.n), fits) &&
         !find_minor(Matrix::from_masks(rows, shape.n), shape.a, shape.b) &&
         is_greatest_of_class(shape, rows);
}

/// Owns the test that it runs, as the harness keeps only propagators.
class OwnedRowTest final : public Propagator {
 public:
  OwnedRowTest(Board& board, std::unique_ptr<RowTest> test)
      : test_(std::move(test)), runner_(board, *test_) {}

  std::string_view name() const override { return runner_.name(); }
  void propagate(Trail& trail) override { runner_.propagate(trail); }
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override {
    runner_.explain(trail, inference, out);
  }

 private:
  std::unique_ptr<RowTest> test_;
  RowTestPropagator runner_;
};

/// Calls `visit` with each admissible matrix that extends `rows` by rows no greater, as numbers.
template <class Visit>
void for_each_admissible(const Problem& problem, RowMasks& rows, const Visit& visit) {
  if (find_minor(Matrix::from_masks(rows, problem.n), problem.a, problem.b)) return;
  visit(rows);
  if (std::ssize(rows) == problem.m) return;
  const Mask greatest = rows.empty() ? first_bits(problem.n) : rows.back();
  for (Mask row = 0; row <= greatest; ++row) {
    rows.push_back(row);
    for_each_admissible(problem, rows, visit);
    rows.pop_back();
  }
}

std::vector<Interval> falling_sums(const RowMasks& lines) {
  std::vector<Interval> sums;
  sums.reserve(lines.size());
  for (const Mask line : lines) sums.push_back({count_bits(line), count_bits(line)});
  std::ranges::sort(sums, std::greater<>());
  return sums;
}

}  // namespace

HarnessReport check_rule(const UserRule& rule, const Shape& shape, HarnessOptions options) {
  if (shape.m > 8 || shape.given_rows() > 0)
    throw Error("the harness takes a case of at most 8 rows, none of them given");
  const auto make = [&] {
    PropagatorList list;
    list.push_back(std::make_unique<Board>(shape));
    auto& board = static_cast<Board&>(*list[0]);
    if (auto part = make_cell_part(rule, board)) list.push_back(std::move(part));
    for (const auto make_test : {make_filter_part, make_row_part}) {
      if (auto test = make_test(rule, board))
        list.push_back(std::make_unique<OwnedRowTest>(board, std::move(test)));
    }
    return list;
  };
  options.require_rejection = false;
  return check_propagators(
      {shape.m * shape.n, make, [&](Mask cells) { return is_model_of(shape, cells); }}, options);
}

std::vector<Shape> small_cases(const Problem& problem) {
  const auto [a, b, m, n] = problem;
  if (m < 1 || n < 1 || n > 6 || m > HarnessSubject::kMaxVariables / n)
    throw Error("a small case has from 1 to 24 cells, in at most 6 columns");
  Shape open{a,
             b,
             m,
             n,
             0,
             std::vector(m, Interval{0, n}),
             std::vector(n, Interval{0, m}),
             identity_order(m),
             std::vector(static_cast<std::size_t>(m + 1) * (n + 1), 0)};
  using Intervals = std::vector<Interval>;
  std::map<int, std::set<std::pair<Intervals, Intervals>>> sums_by_ones;
  RowMasks start;
  for_each_admissible(problem, start, [&](const RowMasks& rows) {
    const RowMasks columns = transpose_masks(rows, problem.n);
    int ones = 0;
    for (int col = 0; col < problem.n; ++col) {
      ones += count_bits(columns[col]);
      int& bound = open.smaller[rows.size() * (problem.n + 1) + col + 1];
      bound = std::max(bound, ones);
    }
    if (std::ssize(rows) == problem.m && ones + 1 >= open.smaller.back())
      sums_by_ones[ones].emplace(falling_sums(rows), falling_sums(columns));
  });

  std::vector<Shape> cases;
  for (const int ones : {open.smaller.back(), open.smaller.back() - 1}) {
    if (ones < 0) break;
    Shape shape = open;
    shape.ones = ones;
    cases.push_back(shape);
    // The first pair of each row partition is enough.
    for (const auto& [rows, cols] : sums_by_ones[ones]) {
      if (rows == shape.rows) continue;
      shape.rows = rows;
      cases.push_back(shape);
      cases.emplace_back(shape).cols = cols;
    }
  }
  return cases;
}

}  // namespace zsolve
