#include "tests/support/brute_force.hpp"

#include <algorithm>
#include <bit>
#include <optional>

#include "encode/files/table_file.hpp"

namespace zsolve::test {
namespace {

// Whether `common` and `missing` more of the first `count` rows share b columns.
bool completes_minor(const std::vector<Mask>& rows, int count, Mask common, int missing, int b) {
  if (std::popcount(common) < b) return false;
  if (missing == 0) return true;
  for (int i = missing - 1; i < count; ++i) {
    if (completes_minor(rows, i, common & rows[i], missing - 1, b)) return true;
  }
  return false;
}

bool can_append(const Problem& problem, const std::vector<Mask>& rows, Mask row) {
  return !completes_minor(rows, static_cast<int>(rows.size()), row, problem.a - 1, problem.b);
}

// Rows are taken from `candidates`, heaviest first, from index `first` on.
void maximise(const Problem& problem, const std::vector<Mask>& candidates, std::size_t first,
              std::vector<Mask>& rows, int ones, int& best) {
  best = std::max(best, ones);
  const int open = problem.m - static_cast<int>(rows.size());
  for (std::size_t k = first; k < candidates.size(); ++k) {
    const Mask row = candidates[k];
    if (ones + open * std::popcount(row) <= best) return;
    const bool ones_lead = (row & (row + 1)) == 0;
    if ((rows.empty() && !ones_lead) || !can_append(problem, rows, row)) continue;
    rows.push_back(row);
    maximise(problem, candidates, k, rows, ones + std::popcount(row), best);
    rows.pop_back();
  }
}

void complete(const Problem& problem, std::vector<Mask>& rows, int left,
              const std::function<void(const Matrix&)>& visit) {
  const int open = problem.m - static_cast<int>(rows.size());
  if (open == 0) {
    if (left == 0) visit(Matrix::from_masks(rows, problem.n));
    return;
  }
  for (Mask row = 0; row < Mask{1} << problem.n; ++row) {
    const int rest = left - std::popcount(row);
    if (rest < 0 || rest > (open - 1) * problem.n || !can_append(problem, rows, row)) continue;
    rows.push_back(row);
    complete(problem, rows, rest, visit);
    rows.pop_back();
  }
}

std::vector<Dependency> dependencies(const Problem& problem, bool assumed,
                                     const std::function<std::optional<int>(Problem)>& upper) {
  std::vector<Dependency> result;
  for (int m = problem.a; m <= problem.m; ++m) {
    for (int n = problem.b; n <= problem.n; ++n) {
      if (m == problem.m && n == problem.n) continue;
      if (const auto bound = upper(problem.resized(m, n)))
        result.push_back({m, n, *bound, assumed});
    }
  }
  return result;
}

const BoundTable& paper_table() {
  static const BoundTable table(read_table_file(ZSOLVE_SOURCE_DIR "/tests/data/paper-tables.tsv"));
  return table;
}

}  // namespace

int brute_force_z(const Problem& problem) {
  if (problem.n > problem.m) return brute_force_z(problem.transposed());
  std::vector<Mask> candidates;
  for (int ones = problem.n; ones > 0; --ones) {
    for (Mask row = 0; row < Mask{1} << problem.n; ++row) {
      if (std::popcount(row) == ones) candidates.push_back(row);
    }
  }
  std::vector<Mask> rows;
  int best = 0;
  maximise(problem, candidates, 0, rows, 0, best);
  return best;
}

void for_each_admissible(const Problem& problem, int ones,
                         const std::function<void(const Matrix&)>& visit) {
  std::vector<Mask> rows;
  complete(problem, rows, ones, visit);
}

std::vector<Dependency> brute_force_dependencies(const Problem& problem) {
  return dependencies(problem, false, brute_force_z);
}

std::vector<Dependency> paper_dependencies(const Problem& problem) {
  return dependencies(problem, true, [](Problem cell) { return paper_table().upper(cell); });
}

int paper_z(const Problem& problem) {
  return paper_table().lower(problem).value();
}

}  // namespace zsolve::test
