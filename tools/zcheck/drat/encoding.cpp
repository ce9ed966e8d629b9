#include "tools/zcheck/drat/encoding.hpp"

#include <numeric>

#include "tools/zcheck/base/failure.hpp"

namespace zcheck {
namespace {

/// Stands for a variable outside its range, which the paper leaves out of the clause.
constexpr Literal absent = 0;

class Encoder {
 public:
  Encoder(int variables, const ClauseSink& sink) : variables_(variables), sink_(sink) {}

  int variables() const { return variables_; }

  void sum(const Clause& line, Interval interval) {
    const Counter upper = new_counter(line, interval.hi);
    at_most(line, upper);
    at_least(line, interval.is_fixed() ? upper : new_counter(line, interval.lo));
  }

  /// c(i) is true if the lines differ in their first i cells.
  void lex_at_most(const Clause& lesser, const Clause& greater) {
    const int n = static_cast<int>(lesser.size());
    const int first = std::exchange(variables_, variables_ + n - 1);
    const auto c = [&](int i) { return i == 0 ? absent : from_dimacs(first + i); };
    const auto a = [&](int i) { return lesser[i - 1]; };
    const auto b = [&](int i) { return greater[i - 1]; };
    for (int i = 1; i <= n - 2; ++i) emit({negation(c(i)), c(i + 1)});
    for (int i = 1; i <= n; ++i) emit({c(i - 1), negation(a(i)), b(i)});
    for (int i = 1; i < n; ++i) emit({c(i - 1), a(i), b(i), negation(c(i))});
    for (int i = 1; i < n; ++i) emit({c(i - 1), negation(a(i)), negation(b(i)), negation(c(i))});
    for (int i = 1; i < n; ++i) emit({c(i - 1), a(i), negation(b(i)), c(i)});
  }

 private:
  /// Sinz's variables for k ones: a(i, j) is true if the first i + j - 1 cells hold i ones.
  struct Counter {
    int k, spare, first;

    Literal operator()(int i, int j) const {
      if (i < 1 || i > k || j < 1 || j > spare) return absent;
      return from_dimacs(first + (i - 1) * spare + j);
    }
  };

  Counter new_counter(const Clause& line, int k) {
    const int spare = static_cast<int>(line.size()) - k;
    return {k, spare, std::exchange(variables_, variables_ + k * spare)};
  }

  void at_most(const Clause& line, const Counter& a) {
    for (int i = 1; i <= a.k; ++i) {
      for (int j = 1; j < a.spare; ++j) emit({negation(a(i, j)), a(i, j + 1)});
    }
    for (int i = 0; i <= a.k; ++i) {
      for (int j = 1; j <= a.spare; ++j) {
        emit({negation(a(i, j)), a(i + 1, j), negation(line[i + j - 1])});
      }
    }
  }

  void at_least(const Clause& line, const Counter& a) {
    for (int i = 1; i < a.k; ++i) {
      for (int j = 1; j <= a.spare; ++j) emit({a(i, j), negation(a(i + 1, j))});
    }
    for (int i = 1; i <= a.k; ++i) {
      for (int j = 0; j <= a.spare; ++j) emit({a(i, j), negation(a(i, j + 1)), line[i + j - 1]});
    }
  }

  void emit(std::initializer_list<Literal> literals) {
    clause_.clear();
    for (const Literal literal : literals) {
      if (literal != absent && literal != negation(absent)) clause_.push_back(literal);
    }
    sink_(clause_);
  }

  int variables_;
  const ClauseSink& sink_;
  Clause clause_;
};

/// Visits the subsets of `size` numbers below `count`, in lexicographic order.
template <typename Visit>
void for_each_subset(int count, int size, const Visit& visit) {
  std::vector<int> subset(size);
  std::iota(subset.begin(), subset.end(), 0);
  for (;;) {
    visit(subset);
    int last = size - 1;
    while (last >= 0 && subset[last] == count - size + last) --last;
    if (last < 0) return;
    std::iota(subset.begin() + last, subset.end(), subset[last] + 1);
  }
}

}  // namespace

int encode_sums_and_order(const Cell& cell, const Sums& sums, const ClauseSink& sink) {
  std::vector<Clause> rows(cell.m), cols(cell.n);
  for (int i = 0; i < cell.m; ++i) {
    for (int j = 0; j < cell.n; ++j) {
      rows[i].push_back(cell.one_at(i, j));
      cols[j].push_back(cell.one_at(i, j));
    }
  }
  Encoder encoder(cell.m * cell.n, sink);
  for (int i = 0; i < cell.m; ++i) encoder.sum(rows[i], sums.rows[i]);
  for (int j = 0; j < cell.n; ++j) encoder.sum(cols[j], sums.cols[j]);
  for (int i = sums.given() + 1; i < cell.m; ++i) {
    if (sums.rows[i].is_fixed() && sums.rows[i] == sums.rows[i - 1]) {
      encoder.lex_at_most(rows[i], rows[i - 1]);
    }
  }
  Mask differing = 0;
  for (const Mask row : sums.given_rows()) differing |= row ^ row << 1;
  for (int j = 1; j < cell.n; ++j) {
    if (sums.cols[j] == sums.cols[j - 1] && !has(differing, j))
      encoder.lex_at_most(cols[j], cols[j - 1]);
  }
  return encoder.variables();
}

void encode_given_rows(const Cell& cell, const Sums& sums, const ClauseSink& sink) {
  Clause unit(1);
  for (int i = 0; const Mask row : sums.given_rows()) {
    for (int j = 0; j < cell.n; ++j) {
      unit[0] = has(row, j) ? cell.one_at(i, j) : negation(cell.one_at(i, j));
      sink(unit);
    }
    ++i;
  }
}

std::int64_t count_minors(const Cell& cell) {
  if (cell.a > cell.m || cell.b > cell.n) return 0;
  if (choose(cell.m, cell.a) > max_minor_clauses / choose(cell.n, cell.b)) {
    fail("the plain CNF is past the limit of {} minor clauses", max_minor_clauses);
  }
  return choose(cell.m, cell.a) * choose(cell.n, cell.b);
}

void encode_minors(const Cell& cell, const ClauseSink& sink) {
  if (count_minors(cell) == 0) return;
  Clause clause;
  for_each_subset(cell.m, cell.a, [&](const std::vector<int>& rows) {
    for_each_subset(cell.n, cell.b, [&](const std::vector<int>& cols) {
      clause.clear();
      for (const int i : rows) {
        for (const int j : cols) clause.push_back(negation(cell.one_at(i, j)));
      }
      sink(clause);
    });
  });
}

}  // namespace zcheck
