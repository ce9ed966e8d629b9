#include "search/symmetry/labelling.hpp"

#include <algorithm>

#include "search/symmetry/nauty.hpp"

namespace zsolve {
namespace {

// nauty's callbacks take no context, so they find this thread's result here.
Labelling*& current_result() {
  thread_local Labelling* result = nullptr;  // NOLINT(*-avoid-non-const-global-variables)
  return result;
}

// Vertices are the rows from 0 and then the columns.
Relabelling split_vertices(const int* vertices, int height, int total) {
  Relabelling lines{false, {vertices, vertices + height}, {vertices + height, vertices + total}};
  for (int& col : lines.cols) col -= height;
  return lines;
}

void on_generator(int, int* permutation, int*, int, int, int total) {
  Labelling& result = *current_result();
  const int height = static_cast<int>(result.row_orbit.size());
  result.generators.push_back(split_vertices(permutation, height, total));
}

void on_level(int*, int*, int, int*, statsblk*, int, int index, int, int, int, int) {
  if (index > 1) current_result()->indices.push_back(index);
}

// An ordered partition as nauty takes it: `goes_on` is 0 at the last vertex of each part.
struct VertexPartition {
  std::vector<int> vertices;
  std::vector<int> goes_on;

  void add_side(int first, int count, std::span<const int> pinned) {
    for (const int line : pinned) {
      vertices.push_back(first + line);
      goes_on.push_back(0);
    }
    for (int line = 0; line < count; ++line) {
      if (std::ranges::find(pinned, line) != pinned.end()) continue;
      vertices.push_back(first + line);
      goes_on.push_back(1);
    }
    if (count > 0) goes_on.back() = 0;
  }
};

}  // namespace

Labelling label_matrix(const Matrix& matrix, std::span<const int> pinned_rows,
                       std::span<const int> pinned_cols) {
  const int height = matrix.rows();
  const int total = height + matrix.cols();
  if (total == 0) return {};
  const int words = SETWORDSNEEDED(total);
  nauty_check(WORDSIZE, words, total, NAUTYVERSIONID);

  using ::bit;  // nauty's macros mean its own table.
  std::vector<graph> edges(static_cast<std::size_t>(words) * total);
  for (int row = 0; row < height; ++row) {
    for (int col = height; col < total; ++col) {
      if (matrix.at(row, col - height)) {
        ADDONEEDGE(edges.data(), row, col, words);
      }
    }
  }
  VertexPartition partition;
  partition.add_side(0, height, pinned_rows);
  partition.add_side(height, matrix.cols(), pinned_cols);

  DEFAULTOPTIONS_GRAPH(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  options.userautomproc = on_generator;
  options.userlevelproc = on_level;
  Labelling result;
  result.row_orbit.resize(height);
  current_result() = &result;
  std::vector<int> orbits(total);
  std::vector<graph> canonical_edges(edges.size());
  statsblk stats;
  densenauty(edges.data(), partition.vertices.data(), partition.goes_on.data(), orbits.data(),
             &options, &stats, words, total, canonical_edges.data());
  current_result() = nullptr;
  free_nauty_space();

  result.canonical = split_vertices(partition.vertices.data(), height, total);
  Relabelling firsts = split_vertices(orbits.data(), height, total);
  result.row_orbit = std::move(firsts.rows);
  result.col_orbit = std::move(firsts.cols);
  return result;
}

}  // namespace zsolve
