#include "tools/zcheck/marked/mark.hpp"

#include <algorithm>
#include <numeric>

namespace zcheck {
namespace {

int score_of(int twice_beta, int t, int ones) {
  return 2 * ones - twice_beta * t;
}

/// The conditions on a mark that holds t rows, whose sums have these totals.
bool can_be_mark(const Question& question, int twice_beta, int t, int ones, int squares) {
  const int m = question.m, n = question.n, w = question.ones;
  const auto& z = question.z;
  return t >= w - z[m][n - 1] && ones <= w && w - ones <= z[m - t][n - 1] && ones <= z[t][n] &&
         2 * (squares + least_squares(w - ones, m - t)) - twice_beta * w <=
             n * score_of(twice_beta, t, ones);
}

/// By d from 0: the ones in the d lightest rows.
std::array<int, max_side + 1> lightest_totals(std::span<const Mask> rows) {
  std::array<int, max_side + 1> totals{};
  const auto sums = std::span(totals).subspan(1, rows.size());
  std::transform(rows.begin(), rows.end(), sums.begin(), std::popcount<Mask>);
  std::sort(sums.begin(), sums.end());
  std::partial_sum(sums.begin(), sums.end(), sums.begin());
  return totals;
}

}  // namespace

void check_mark_coverage(const Question& question, int twice_beta,
                         std::span<const CatalogueKind> catalogues) {
  const auto [a, b, m, n] = static_cast<const Cell&>(question);
  if (std::min({a, b, n}) < 2) fail("a mark needs a, b and n to be at least 2");
  for (const CatalogueKind& kind : catalogues) {
    if (kind.a != a || kind.b != b - 1 || kind.points > m || kind.blocks != n - 1)
      fail("the catalogue {} belongs to another question", kind.name());
  }
  const int degree = std::max(0, question.ones - question.z[m - 1][n] - 1);
  for (int t = 0; t <= m; ++t) {
    int ones = t;
    while (ones <= t * n && !can_be_mark(question, twice_beta, t, ones, least_squares(ones, t)))
      ++ones;
    const auto serves = [&](const CatalogueKind& kind) {
      return kind.points == t && kind.ones <= ones - t && kind.degree <= degree;
    };
    if (ones <= t * n && std::none_of(catalogues.begin(), catalogues.end(), serves)) {
      fail("no case covers a mark of {} rows, which needs the catalogue {} or a wider one", t,
           CatalogueKind{a, b - 1, t, n - 1, ones - t, degree}.name());
    }
  }
}

std::vector<Mask> given_rows(const Catalogue& catalogue, int projection, const BlockOrder& order) {
  if (projection >= catalogue.projections())
    fail("the catalogue {} has no projection {}", catalogue.kind().name(), projection);
  std::array<Mask, max_side> room;
  const std::span<const Mask> blocks = catalogue.family(catalogue.node_of(projection), room);
  std::vector<Mask> rows(catalogue.kind().points, bit(0));
  for (int j = 0; j < std::ssize(blocks); ++j) {
    for (Mask rest = blocks[order.empty() ? j : order[j]]; rest != 0; rest &= rest - 1)
      rows[std::countr_zero(rest)] |= bit(j + 1);
  }
  return rows;
}

bool needs_proof(const Question& question, int twice_beta, std::span<const Mask> given) {
  const int t = static_cast<int>(given.size());
  const auto lightest = lightest_totals(given);
  for (int d = 0; d <= t; ++d) {
    if (lightest[d] < question.ones - question.z[question.m - d][question.n]) return false;
  }
  int squares = 0;
  for (const Mask row : given) squares += std::popcount(row) * std::popcount(row);
  return can_be_mark(question, twice_beta, t, lightest[t], squares);
}

Sums completion_case(const Question& question, int twice_beta, std::vector<Mask> given) {
  const int m = question.m, n = question.n, w = question.ones;
  const int t = static_cast<int>(given.size());
  const auto lightest = lightest_totals(given);
  int least_row = 0;
  for (int d = 0; d <= t && t < m; ++d)
    least_row = std::max(least_row, w - question.z[m - d - 1][n] - lightest[d]);
  // Like any sum, a least one stays within its line's length.
  Sums sums{std::vector(m, Interval{std::min(least_row, n), n - 1}),
            std::vector(n, Interval{std::clamp(w - question.z[m][n - 1], 0, m), m})};
  for (int i = 0; i < t; ++i) sums.rows[i] = {std::popcount(given[i]), std::popcount(given[i])};
  sums.cols[0] = {t, t};
  sums.mark = Mark{twice_beta, score_of(twice_beta, t, lightest[t]), std::move(given)};
  return sums;
}

}  // namespace zcheck
