#include "encode/paper_cnf.hpp"

#include <numeric>

#include "encode/bounds.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

// Visits the subsets of that size of 0..universe-1 in lexicographic order.
template <class Visit>
void for_each_subset(int universe, int size, const Visit& visit) {
  if (size > universe) return;
  std::vector<int> subset(size);
  std::iota(subset.begin(), subset.end(), 0);
  while (true) {
    visit(subset);
    int last = size - 1;
    while (last >= 0 && subset[last] == universe - size + last) --last;
    if (last < 0) return;
    std::iota(subset.begin() + last, subset.end(), subset[last] + 1);
  }
}

int fixed_sum(const Interval& sum) {
  if (!sum.fixed()) throw Error("the paper's CNF needs every row and column sum fixed");
  return sum.lo;
}

}  // namespace

CnfBuilder::CnfBuilder(const Problem& problem, ClauseVisitor visit)
    : problem_(problem), visit_(std::move(visit)), variables_(problem.m * problem.n) {}

std::vector<int> CnfBuilder::row(int index) const {
  std::vector<int> cells(problem_.n);
  std::iota(cells.begin(), cells.end(), index * problem_.n + 1);
  return cells;
}

std::vector<int> CnfBuilder::col(int index) const {
  std::vector<int> cells(problem_.m);
  for (int i = 0; i < problem_.m; ++i) cells[i] = i * problem_.n + index + 1;
  return cells;
}

void CnfBuilder::add_clause(std::initializer_list<int> literals) {
  clause_.assign(literals);
  std::erase(clause_, 0);
  visit_(clause_);
}

void CnfBuilder::add_exactly(std::span<const int> bits, int count) {
  const int zeros = static_cast<int>(bits.size()) - count;
  const int base = variables_;
  variables_ += count * zeros;
  // a(i,j): the first i+j-1 bits hold at least i ones.
  const auto a = [&](int i, int j) {
    return i >= 1 && i <= count && j >= 1 && j <= zeros ? base + (i - 1) * zeros + j : 0;
  };
  for (int i = 1; i <= count; ++i) {
    for (int j = 1; j < zeros; ++j) add_clause({-a(i, j), a(i, j + 1)});
  }
  for (int i = 0; i <= count; ++i) {
    for (int j = 1; j <= zeros; ++j) add_clause({-a(i, j), a(i + 1, j), -bits[i + j - 1]});
  }
  for (int i = 1; i < count; ++i) {
    for (int j = 1; j <= zeros; ++j) add_clause({a(i, j), -a(i + 1, j)});
  }
  for (int i = 1; i <= count; ++i) {
    for (int j = 0; j <= zeros; ++j) add_clause({a(i, j), -a(i, j + 1), bits[i + j - 1]});
  }
}

void CnfBuilder::add_at_most(std::span<const int> lesser, std::span<const int> greater, int guard) {
  const int length = static_cast<int>(lesser.size());
  const int base = variables_;
  variables_ += length - 1;
  // c(i): the first i bits already decide the comparison.
  const auto c = [&](int i) { return i == 0 ? -guard : base + i; };
  for (int i = 1; i <= length - 2; ++i) add_clause({-c(i), c(i + 1)});
  const auto a = [&](int i) { return lesser[i - 1]; };
  const auto b = [&](int i) { return greater[i - 1]; };
  for (int i = 1; i <= length; ++i) add_clause({c(i - 1), -a(i), b(i)});
  // The clauses on c(length) go with it. Dropping only the literal would forbid equal lines.
  for (int i = 1; i < length; ++i) add_clause({c(i - 1), a(i), b(i), -c(i)});
  for (int i = 1; i < length; ++i) add_clause({c(i - 1), -a(i), -b(i), -c(i)});
  for (int i = 1; i < length; ++i) add_clause({c(i - 1), a(i), -b(i), c(i)});
}

void CnfBuilder::add_sums(const Case& sums) {
  for (int i = 0; i < problem_.m; ++i) add_exactly(row(i), fixed_sum(sums.rows[i]));
  for (int j = 0; j < problem_.n; ++j) add_exactly(col(j), fixed_sum(sums.cols[j]));
}

void CnfBuilder::add_order(const Case& sums) {
  for (int i = 1; i < problem_.m; ++i) {
    if (sums.rows[i].fixed() && sums.rows[i] == sums.rows[i - 1]) add_at_most(row(i), row(i - 1));
  }
  for (int j = 1; j < problem_.n; ++j) {
    if (sums.cols[j] == sums.cols[j - 1]) add_at_most(col(j), col(j - 1));
  }
}

void CnfBuilder::add_minors() {
  if (minor_count(problem_) == 0) return;
  for_each_subset(problem_.m, problem_.a, [&](const std::vector<int>& rows) {
    for_each_subset(problem_.n, problem_.b, [&](const std::vector<int>& cols) {
      clause_.clear();
      for (const int i : rows) {
        for (const int j : cols) clause_.push_back(-(i * problem_.n + j + 1));
      }
      visit_(clause_);
    });
  });
}

std::int64_t minor_count(const Problem& problem) {
  std::int64_t count = 0;
  const bool overflow = __builtin_mul_overflow(binomial(problem.m, problem.a),
                                               binomial(problem.n, problem.b), &count);
  return overflow ? kSaturated : count;
}

int for_each_paper_clause(const Problem& problem, const Case& sums, const ClauseVisitor& visit) {
  if (sums.transposed) {
    return for_each_paper_clause(problem.transposed(), {sums.cols, sums.rows}, visit);
  }
  CnfBuilder builder(problem, visit);
  builder.add_sums(sums);
  builder.add_order(sums);
  builder.add_minors();
  return builder.variables();
}

}  // namespace zsolve
