#include "search/symmetry/relabelling.hpp"

#include <fmt/core.h>

#include <utility>

namespace zsolve {
namespace {

std::vector<int> inverted(const std::vector<int>& permutation) {
  std::vector<int> result(permutation.size());
  for (int index = 0; index < std::ssize(permutation); ++index) result[permutation[index]] = index;
  return result;
}

std::vector<int> composed(const std::vector<int>& outer, std::vector<int> inner) {
  for (int& index : inner) index = outer[index];
  return inner;
}

}  // namespace

Matrix Relabelling::apply(const Matrix& matrix) const {
  return transposed ? matrix.transposed().select(rows, cols) : matrix.select(rows, cols);
}

Relabelling Relabelling::inverse() const {
  return {transposed, inverted(transposed ? cols : rows), inverted(transposed ? rows : cols)};
}

Relabelling Relabelling::then(const Relabelling& next) const {
  return {transposed != next.transposed, composed(next.transposed ? cols : rows, next.rows),
          composed(next.transposed ? rows : cols, next.cols)};
}

std::vector<int> Relabelling::on_lines() const {
  const int height = static_cast<int>(rows.size());
  std::vector<int> lines;
  lines.reserve(rows.size() + cols.size());
  for (const int row : rows) lines.push_back(transposed ? height + row : row);
  for (const int col : cols) lines.push_back(transposed ? col : height + col);
  return lines;
}

std::string Relabelling::cycles() const {
  const int height = static_cast<int>(rows.size());
  std::vector<int> lines = on_lines();
  std::string text;
  for (int start = 0; start < std::ssize(lines); ++start) {
    if (lines[start] == start) continue;
    for (int line = start; lines[line] != line; line = std::exchange(lines[line], line)) {
      text += line == start ? '(' : ' ';
      text += line < height ? fmt::format("r{}", line + 1) : fmt::format("c{}", line - height + 1);
    }
    text += ')';
  }
  return text;
}

}  // namespace zsolve
