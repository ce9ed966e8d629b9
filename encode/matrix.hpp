#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "encode/problem.hpp"
#include "solver/bits.hpp"

namespace zsolve {

/// A 0/1 matrix of any size.
class Matrix {
 public:
  Matrix() = default;
  /// All zeros.
  Matrix(int rows, int cols);
  static Matrix from_masks(std::span<const Mask> rows, int cols);
  /// From strings of 0 and 1 of one length; throws Error otherwise.
  static Matrix from_strings(const std::vector<std::string>& rows);

  int rows() const { return rows_; }
  int cols() const { return cols_; }
  bool at(int row, int col) const { return cells_[index(row, col)] != 0; }
  void set(int row, int col, bool value) { cells_[index(row, col)] = value ? 1 : 0; }

  int ones() const;
  std::vector<int> row_sums() const;
  std::vector<int> col_sums() const;
  /// Bit j of mask i is cell (i,j). Needs at most 64 columns.
  std::vector<Mask> row_masks() const;
  std::vector<std::string> to_strings() const;

  Matrix transposed() const;
  /// Cell (i,j) of the result is cell (rows[i], cols[j]): a permutation or a submatrix.
  Matrix select(std::span<const int> rows, std::span<const int> cols) const;

  auto operator<=>(const Matrix&) const = default;

 private:
  std::size_t index(int row, int col) const { return static_cast<std::size_t>(row) * cols_ + col; }

  int rows_ = 0;
  int cols_ = 0;
  std::vector<std::uint8_t> cells_;
};

struct Minor {
  std::vector<int> rows;
  std::vector<int> cols;
};

/// An all-one minor of `a` rows and `b` columns, if there is one.
std::optional<Minor> find_minor(const Matrix& matrix, int a, int b);

/// Whether `matrix` has the problem's size and no forbidden minor.
bool is_admissible(const Matrix& matrix, const Problem& problem);

}  // namespace zsolve
