#include "tools/zcheck/claims/arguments.hpp"

#include <algorithm>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/claims/coverage.hpp"
#include "tools/zcheck/marked/mark.hpp"

namespace zcheck {
namespace {

/// The largest count below is 64 times C(100000, 8), which is under 2^124.
Wide wide_choose(std::int64_t n, int k) {
  if (n < k) return 0;
  Wide result = 1;
  for (int i = 0; i < k; ++i) result = result * (n - i) / (i + 1);
  return result;
}

/// Whether `more` of the rows `candidates` lie in b of the columns, each a mask of rows.
bool has_minor(const std::vector<Mask>& columns, Mask candidates, int more, int b) {
  if (std::ssize(columns) < b) return false;
  if (more == 0) return true;
  std::vector<Mask> holding;
  while (std::popcount(candidates) >= more) {
    const int row = std::countr_zero(candidates);
    candidates &= ~bit(row);
    holding.clear();
    for (const Mask column : columns) {
      if (has(column, row) && std::popcount(column & candidates) >= more - 1) {
        holding.push_back(column);
      }
    }
    if (has_minor(holding, candidates, more - 1, b)) return true;
  }
  return false;
}

/// Roman's bound for p is argument A with C(c, a) replaced by its chord from p to p + 1. The best p
/// is the mean column sum rounded down, and then it is argument A on the most even sums.
bool roman_excludes(const Cell& cell, std::int64_t ones) {
  const std::int64_t p = ones / cell.n;
  const Wide count = cell.n * wide_choose(p, cell.a) + ones % cell.n * wide_choose(p, cell.a - 1);
  return count > (cell.b - 1) * wide_choose(cell.m, cell.a);
}

std::int64_t smaller_bound(const Claim& claim, int m, int n) {
  std::int64_t bound = std::int64_t{m} * n;
  for (const Dependency& dependency : claim.dependencies) {
    if (dependency.cell.m == m && dependency.cell.n == n) bound = std::min(bound, dependency.upper);
  }
  return bound;
}

bool deletion_excludes(const Claim& claim, std::int64_t ones) {
  const auto [a, b, m, n] = claim.cell;
  return ones - ones / m > smaller_bound(claim, m - 1, n) ||
         ones - ones / n > smaller_bound(claim, m, n - 1);
}

bool follows_by_formula(const Claim& claim) {
  const std::int64_t ones = claim.value + 1;
  const bool trivial = ones > claim.cell.area();
  if (claim.argument == "trivial") return trivial;
  if (claim.argument == "deletion") return trivial || deletion_excludes(claim, ones);
  if (claim.argument != "roman") fail("there is no argument \"{}\"", claim.argument);
  return trivial || roman_excludes(claim.cell, ones) ||
         roman_excludes(claim.cell.transposed(), ones);
}

void check_marked_cases(const Claim& claim) {
  const Question question = question_of(claim);
  std::vector<CatalogueKind> catalogues;
  catalogues.reserve(claim.roots.size());
  for (const Root& root : claim.roots) catalogues.push_back(root.catalogue);
  check_mark_coverage(claim.roots[0].transposed ? question.transposed() : question,
                      claim.twice_beta.value_or(0), catalogues);
}

}  // namespace

void check_matrix(const Cell& cell, const Matrix& matrix, std::int64_t ones) {
  if (cell.m > cell.n) return check_matrix(cell.transposed(), transposed(matrix), ones);
  std::vector<Mask> columns(cell.n);
  std::int64_t count = 0;
  for (int i = 0; i < cell.m; ++i) {
    for (int j = 0; j < cell.n; ++j) {
      if (matrix[i][j] != '1') continue;
      columns[j] |= bit(i);
      ++count;
    }
  }
  if (count != ones) fail("the matrix has {} ones, not {}", count, ones);
  if (has_minor(columns, first_bits(cell.m), cell.a, cell.b))
    fail("the matrix has an all-one minor");
}

Question question_of(const Claim& claim) {
  // Every number of ones above the area is as impossible as the first.
  const std::int64_t ones = claim.kind == "upper" ? claim.value + 1 : claim.value;
  Question question(claim.cell, static_cast<int>(std::min(ones, claim.cell.area() + 1)));
  for (const Dependency& dependency : claim.dependencies) {
    int& bound = question.z[dependency.cell.m][dependency.cell.n];
    bound = static_cast<int>(std::min<std::int64_t>(bound, dependency.upper));
  }
  return question;
}

void check_argument(const Claim& claim, MemoryBudget* budget) {
  if (claim.kind == "lower") return check_matrix(claim.cell, claim.matrices[0], claim.value);
  for (std::size_t i = 0; i < claim.matrices.size(); ++i) {
    within(fmt::format("class {}", i),
           [&] { check_matrix(claim.cell, claim.matrices[i], claim.value); });
  }
  if (claim.twice_beta) {
    check_marked_cases(claim);
  } else if (claim.argument == "search" || claim.argument == "partitions") {
    check_coverage(question_of(claim), claim.cases, budget);
  } else if (!follows_by_formula(claim)) {
    fail("the argument \"{}\" does not give the bound {}", claim.argument, claim.value);
  }
}

Matrix image_of(const Claim& claim, const Image& image) {
  const Matrix& listed = claim.matrices[image.source];
  const Matrix source = image.transposed ? transposed(listed) : listed;
  Matrix result = source;
  for (int i = 0; i < claim.cell.m; ++i) {
    for (int j = 0; j < claim.cell.n; ++j) result[i][j] = source[image.rows[i]][image.cols[j]];
  }
  return result;
}

std::set<Matrix> images_of(const Claim& claim) {
  std::set<Matrix> images;
  for (const Image& image : claim.images) images.insert(image_of(claim, image));
  return images;
}

}  // namespace zcheck
