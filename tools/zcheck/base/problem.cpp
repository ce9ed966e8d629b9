#include "tools/zcheck/base/problem.hpp"

#include <algorithm>
#include <charconv>

#include "tools/zcheck/base/failure.hpp"

namespace zcheck {

std::string Cell::name() const {
  return fmt::format("{}x{}-{}x{}", a, b, m, n);
}

Cell parse_cell(const std::string& name) {
  Cell cell;
  const char* const end = name.data() + name.size();
  const char* at = name.data();
  for (int* number : {&cell.a, &cell.b, &cell.m, &cell.n}) {
    at = std::from_chars(at, end, *number).ptr;
    if (at != end) ++at;
  }
  if (cell.name() != name) fail("\"{}\" is not a cell's name, such as 3x3-11x11", name);
  const auto [shorter, longer] = std::minmax(cell.m, cell.n);
  if (std::min({cell.a, cell.b, shorter}) < 1 || std::max(cell.a, cell.b) > max_minor ||
      shorter > max_side || longer > max_long_side) {
    fail("{} is past the limits: minors from 1x1 to {}x{}, matrices from 1x1 to {}x{}", name,
         max_minor, max_minor, max_side, max_long_side);
  }
  return cell;
}

Matrix transposed(const Matrix& matrix) {
  Matrix result(matrix.empty() ? 0 : matrix[0].size());
  for (const std::string& row : matrix) {
    for (std::size_t j = 0; j < result.size(); ++j) result[j] += row[j];
  }
  return result;
}

Question::Question(const Cell& cell, int ones_wanted) : Cell(cell), ones(ones_wanted), z(m + 1) {
  for (int i = 0; i <= m; ++i) {
    for (int j = 0; j <= n; ++j) z[i].push_back(i * j);
  }
}

Question Question::transposed() const {
  Question result(Cell::transposed(), ones);
  for (int i = 0; i <= m; ++i) {
    for (int j = 0; j <= n; ++j) result.z[j][i] = z[i][j];
  }
  return result;
}

void Sums::narrow_by_rank(std::array<int, max_side>& lo, std::array<int, max_side>& hi) const {
  const int m = static_cast<int>(rows.size());
  const int first = given();
  for (int rank = first, least = 0, most = max_side; rank < m; ++rank) {
    const int early = row_of_rank(rank), late = row_of_rank(m - 1 - rank + first);
    hi[early] = most = std::min(most, hi[early]);
    lo[late] = least = std::max(least, lo[late]);
  }
}

}  // namespace zcheck
