#include "encode/files/matrices/pictures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr int kMaxTikzSide = 1000;
constexpr int kMaxTikzCells = 20'000;

// Adjacent ones of a row, which are drawn as one rectangle.
struct Run {
  int row;
  int col;
  int length;
};

std::vector<Run> runs_of(const Matrix& matrix) {
  std::vector<Run> runs;
  for (int row = 0; row < matrix.rows(); ++row) {
    for (int col = 0; col < matrix.cols(); ++col) {
      if (!matrix.at(row, col)) continue;
      if (col == 0 || !matrix.at(row, col - 1)) runs.push_back({row, col, 0});
      ++runs.back().length;
    }
  }
  return runs;
}

std::string caption(const Matrix& matrix) {
  return fmt::format("{}x{} matrix with {} ones", matrix.rows(), matrix.cols(), matrix.ones());
}

}  // namespace

std::string terminal_picture(const Matrix& matrix) {
  std::string text;
  for (int row = 0; row < matrix.rows(); ++row) {
    for (int col = 0; col < matrix.cols(); ++col) {
      text += matrix.at(row, col) ? "■" : "·";
      text += col + 1 < matrix.cols() ? ' ' : '\n';
    }
  }
  return text;
}

std::string svg_picture(const Matrix& matrix) {
  constexpr int kPixelsPerCell = 16;
  std::string ones;
  for (const Run& run : runs_of(matrix)) {
    ones += fmt::format("M{} {}h{}v1h-{}z", run.col, run.row, run.length, run.length);
  }
  std::string grid;
  for (int row = 0; row <= matrix.rows(); ++row)
    grid += fmt::format("M0 {}h{}", row, matrix.cols());
  for (int col = 0; col <= matrix.cols(); ++col)
    grid += fmt::format("M{} 0v{}", col, matrix.rows());
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 {0} {1}" width="{2}" height="{3}">
<title>{4}</title>
<rect width="{0}" height="{1}" fill="#fff"/>
<path fill="#1f2937" d="{5}"/>
<path fill="none" stroke="#cbd5e1" stroke-width="0.06" d="{6}"/>
</svg>
)",
      matrix.cols(), matrix.rows(), kPixelsPerCell * matrix.cols(), kPixelsPerCell * matrix.rows(),
      caption(matrix), ones, grid);
}

std::string tikz_picture(const Matrix& matrix) {
  const int longer = std::max(matrix.rows(), matrix.cols());
  if (longer > kMaxTikzSide || matrix.rows() * matrix.cols() > kMaxTikzCells) {
    throw Error(fmt::format("too large for TikZ: the limits are {} on a side and {} cells",
                            kMaxTikzSide, kMaxTikzCells));
  }
  // Cells shrink so that the picture fits a line of 120 mm.
  std::string text = fmt::format(
      "% {0}; needs \\usepackage{{tikz}}\n\\begin{{tikzpicture}}[x={1:.2f}mm, y={1:.2f}mm]\n",
      caption(matrix), std::min(3.0, 120.0 / longer));
  for (const Run& run : runs_of(matrix)) {
    text += fmt::format("  \\fill ({},{}) rectangle +({},1);\n", run.col,
                        matrix.rows() - 1 - run.row, run.length);
  }
  return text + fmt::format(
                    "  \\draw[gray!60, very thin, step=1] (0,0) grid ({0},{1});\n"
                    "  \\draw (0,0) rectangle ({0},{1});\n\\end{{tikzpicture}}\n",
                    matrix.cols(), matrix.rows());
}

}  // namespace zsolve
