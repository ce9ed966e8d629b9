#include "encode/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "solver/error.hpp"

namespace zsolve {
namespace {

// Element k * cols + j is the last row from which column j still has k + 1 ones, or -1.
std::vector<int> last_starts(const Matrix& matrix, int a) {
  const std::size_t cols = matrix.cols();
  std::vector<int> starts(a * cols, -1);
  std::vector<int> seen(cols);
  for (int row = matrix.rows() - 1; row >= 0; --row) {
    for (int col = 0; col < matrix.cols(); ++col) {
      if (matrix.at(row, col) && seen[col] < a) starts[seen[col]++ * cols + col] = row;
    }
  }
  return starts;
}

// Adds rows to `minor` depth-first. Its columns are always those that hold all of its rows, and
// have enough ones below them; without the second test, a wide matrix takes minutes.
bool grow_minor(const Matrix& matrix, int a, int b, const std::vector<int>& starts, Minor& minor) {
  if (std::ssize(minor.cols) < b) return false;
  if (std::ssize(minor.rows) == a) {
    minor.cols.resize(b);
    return true;
  }
  const std::vector<int> shared = minor.cols;
  const int needed = a - static_cast<int>(minor.rows.size());
  const int last = matrix.rows() - needed;
  const int* const start = starts.data() + static_cast<std::size_t>(needed - 1) * matrix.cols();
  for (int row = minor.rows.empty() ? 0 : minor.rows.back() + 1; row <= last; ++row) {
    minor.cols.clear();
    for (const int col : shared) {
      if (matrix.at(row, col) && row <= start[col]) minor.cols.push_back(col);
    }
    minor.rows.push_back(row);
    if (grow_minor(matrix, a, b, starts, minor)) return true;
    minor.rows.pop_back();
  }
  return false;
}

}  // namespace

Matrix::Matrix(int rows, int cols)
    : rows_(rows), cols_(cols), cells_(static_cast<std::size_t>(rows) * cols) {}

Matrix Matrix::from_masks(std::span<const Mask> rows, int cols) {
  Matrix matrix(static_cast<int>(rows.size()), cols);
  for (int row = 0; row < matrix.rows(); ++row) {
    for (const int col : Bits(rows[row] & first_bits(cols))) matrix.set(row, col, true);
  }
  return matrix;
}

Matrix Matrix::from_strings(const std::vector<std::string>& rows) {
  Matrix matrix(static_cast<int>(rows.size()), rows.empty() ? 0 : static_cast<int>(rows[0].size()));
  for (int row = 0; row < matrix.rows(); ++row) {
    const std::string& text = rows[row];
    if (std::ssize(text) != matrix.cols() || text.find_first_not_of("01") != std::string::npos) {
      throw Error(
          fmt::format("row {} is not a string of {} zeros and ones", row + 1, matrix.cols()));
    }
    for (int col = 0; col < matrix.cols(); ++col) matrix.set(row, col, text[col] == '1');
  }
  return matrix;
}

int Matrix::ones() const {
  return static_cast<int>(std::ranges::count(cells_, 1));
}

std::vector<int> Matrix::row_sums() const {
  std::vector<int> sums(rows_);
  for (int row = 0; row < rows_; ++row) {
    for (int col = 0; col < cols_; ++col) sums[row] += cells_[index(row, col)];
  }
  return sums;
}

std::vector<int> Matrix::col_sums() const {
  return transposed().row_sums();
}

std::vector<Mask> Matrix::row_masks() const {
  std::vector<Mask> masks(rows_);
  for (int row = 0; row < rows_; ++row) {
    for (int col = 0; col < cols_; ++col) masks[row] |= at(row, col) ? bit(col) : 0;
  }
  return masks;
}

std::vector<std::string> Matrix::to_strings() const {
  std::vector<std::string> strings(rows_);
  for (int row = 0; row < rows_; ++row) {
    for (int col = 0; col < cols_; ++col) strings[row] += at(row, col) ? '1' : '0';
  }
  return strings;
}

Matrix Matrix::transposed() const {
  Matrix result(cols_, rows_);
  for (int i = 0; i < rows_; ++i) {
    for (int j = 0; j < cols_; ++j) result.set(j, i, at(i, j));
  }
  return result;
}

Matrix Matrix::select(std::span<const int> rows, std::span<const int> cols) const {
  Matrix result(static_cast<int>(rows.size()), static_cast<int>(cols.size()));
  for (int row = 0; row < result.rows(); ++row) {
    for (int col = 0; col < result.cols(); ++col) result.set(row, col, at(rows[row], cols[col]));
  }
  return result;
}

std::optional<Minor> find_minor(const Matrix& matrix, int a, int b) {
  // Subsets of the shorter side are far fewer.
  if (matrix.rows() > matrix.cols()) {
    std::optional<Minor> minor = find_minor(matrix.transposed(), b, a);
    if (minor) std::swap(minor->rows, minor->cols);
    return minor;
  }
  Minor minor{{}, std::vector<int>(matrix.cols())};
  std::iota(minor.cols.begin(), minor.cols.end(), 0);
  if (a <= matrix.rows() && grow_minor(matrix, a, b, last_starts(matrix, a), minor)) return minor;
  return std::nullopt;
}

bool is_admissible(const Matrix& matrix, const Problem& problem) {
  return matrix.rows() == problem.m && matrix.cols() == problem.n &&
         !find_minor(matrix, problem.a, problem.b);
}

}  // namespace zsolve
