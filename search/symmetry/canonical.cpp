#include "search/symmetry/canonical.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "search/symmetry/labelling.hpp"

namespace zsolve {
namespace {

CanonicalForm form_of(const Matrix& matrix, bool transposed, std::span<const int> pinned_rows = {},
                      std::span<const int> pinned_cols = {}) {
  Relabelling relabelling =
      transposed ? label_matrix(matrix.transposed(), pinned_cols, pinned_rows).canonical
                 : label_matrix(matrix, pinned_rows, pinned_cols).canonical;
  relabelling.transposed = transposed;
  return {relabelling.apply(matrix), relabelling};
}

// A duality that exchanges row rows[k] with column cols[k], for each k.
std::optional<Relabelling> duality_with(const Matrix& matrix, std::span<const int> rows,
                                        std::span<const int> cols) {
  const CanonicalForm upright = form_of(matrix, false, rows, cols);
  const CanonicalForm turned = form_of(matrix, true, rows, cols);
  if (upright.matrix != turned.matrix) return std::nullopt;
  return turned.from_original.then(upright.from_original.inverse());
}

std::vector<int> identity(int size) {
  std::vector<int> lines(size);
  std::iota(lines.begin(), lines.end(), 0);
  return lines;
}

// A matrix can be made symmetric exactly if it has a duality of order 2. This search pairs one more
// row with a column at each level. The square of a duality fixes all paired lines, so once only the
// identity does that, the duality that is left has order 2.
std::optional<Matrix> pair_lines(const Matrix& matrix, std::vector<int> rows,
                                 std::vector<int> cols) {
  const std::optional<Relabelling> duality = duality_with(matrix, rows, cols);
  if (!duality) return std::nullopt;
  Matrix paired = matrix.select(identity(matrix.rows()), duality->rows);
  if (paired == paired.transposed()) return paired;

  // The square is not the identity, so it moves some row, which is therefore not paired yet.
  const std::vector<int> square = duality->then(*duality).rows;
  int row = 0;
  while (square[row] == row) ++row;
  rows.push_back(row);
  // Columns of one orbit lead to conjugate dualities, so one of them stands for all.
  const std::vector<int> orbit = label_matrix(matrix, rows, cols).col_orbit;
  for (int col = 0; col < matrix.cols(); ++col) {
    if (orbit[col] != col || std::ranges::find(cols, col) != cols.end()) continue;
    cols.push_back(col);
    if (std::optional<Matrix> found = pair_lines(matrix, rows, cols)) return found;
    cols.pop_back();
  }
  return std::nullopt;
}

// Heavy rows first, and among equals the one whose ones come first.
std::vector<int> row_order(const Matrix& matrix) {
  const std::vector<int> sums = matrix.row_sums();
  const std::vector<std::string> rows = matrix.to_strings();
  std::vector<int> order = identity(matrix.rows());
  std::ranges::stable_sort(order, [&](int one, int other) {
    return std::tie(sums[one], rows[one]) > std::tie(sums[other], rows[other]);
  });
  return order;
}

}  // namespace

CanonicalForm canonical_form(const Matrix& matrix, bool transposable) {
  CanonicalForm upright = form_of(matrix, false);
  if (!transposable) return upright;
  CanonicalForm turned = form_of(matrix, true);
  return turned.matrix > upright.matrix ? std::move(turned) : std::move(upright);
}

std::optional<Relabelling> find_duality(const Matrix& matrix) {
  return duality_with(matrix, {}, {});
}

std::optional<Matrix> symmetric_presentation(const Matrix& matrix) {
  return pair_lines(matrix, {}, {});
}

Matrix presentation(const Matrix& matrix) {
  // Sorting a symmetric matrix need not settle; a few rounds gather its ones well enough.
  constexpr int kRounds = 8;
  const std::optional<Matrix> symmetric = symmetric_presentation(matrix);
  Matrix shown = symmetric.value_or(matrix);
  for (int round = 0; round < kRounds; ++round) {
    const std::vector<int> order = row_order(shown);
    shown = shown.select(order, symmetric ? order : identity(shown.cols())).transposed();
  }
  static_assert(kRounds % 2 == 0, "each round transposes");
  return shown;
}

}  // namespace zsolve
