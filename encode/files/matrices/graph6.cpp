#include "encode/files/matrices/graph6.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "encode/files/matrices/limits.hpp"
#include "solver/error.hpp"

namespace zsolve::formats {
namespace {

constexpr std::string_view kHeader = ">>graph6<<";
constexpr std::string_view kSparseHeader = ">>sparse6<<";
constexpr int kBias = 63;
constexpr int kMaxVertices = 10'000;  // The text grows with the square of this.

std::int64_t pairs(std::int64_t vertices) {
  return vertices * (vertices - 1) / 2;
}

// The upper triangle of the adjacency matrix, column by column, six bits to a character.
struct Graph {
  int order = 0;
  std::string_view triangle;

  bool adjacent(int one, int other) const {
    const std::int64_t position = pairs(std::max(one, other)) + std::min(one, other);
    return one != other && has_bit(triangle[position / 6] - kBias, 5 - position % 6);
  }
};

// Takes the number of vertices from the front. None if the line is not in the formats' alphabet.
std::optional<int> take_order(std::string_view& line) {
  const auto in_alphabet = [](char letter) { return letter >= kBias && letter <= '~'; };
  if (line.empty() || !std::ranges::all_of(line, in_alphabet)) return std::nullopt;
  const bool wide = line[0] == '~' && line.size() >= 4;
  const int order =
      wide ? ((line[1] - kBias) * 64 + line[2] - kBias) * 64 + line[3] - kBias : line[0] - kBias;
  line.remove_prefix(wide ? 4 : 1);
  return order;
}

std::optional<Graph> parse(std::string_view line) {
  if (line.starts_with(kHeader)) line.remove_prefix(kHeader.size());
  const std::optional<int> order = take_order(line);
  if (!order || line.empty() || std::ssize(line) != (pairs(*order) + 5) / 6) return std::nullopt;
  return Graph{*order, line};
}

struct SparseGraph {
  int order = 0;
  std::string_view steps;
};

std::optional<SparseGraph> parse_sparse(std::string_view line) {
  if (line.starts_with(kSparseHeader)) line.remove_prefix(kSparseHeader.size());
  if (!line.starts_with(':')) return std::nullopt;
  line.remove_prefix(1);
  const std::optional<int> order = take_order(line);
  return order ? std::optional(SparseGraph{*order, line}) : std::nullopt;
}

// Each step is a bit, which moves on to the next vertex, and a vertex: a later one to move to, or
// else a neighbour. What does not make a whole step, or leads past the last vertex, is padding.
std::string triangle_of(const SparseGraph& graph) {
  const int width = static_cast<int>(std::bit_width<unsigned>(std::max(graph.order - 1, 1)));
  const std::int64_t length = 6 * std::ssize(graph.steps);
  std::int64_t taken = 0;
  const auto take_bits = [&](int count) {
    int value = 0;
    for (; count > 0; --count, ++taken) {
      value = 2 * value + (has_bit(graph.steps[taken / 6] - kBias, 5 - taken % 6) ? 1 : 0);
    }
    return value;
  };
  std::string triangle((pairs(graph.order) + 5) / 6, kBias);
  std::int64_t used = 0;
  for (int vertex = 0; taken + 1 + width <= length; used = taken) {
    vertex += take_bits(1);
    const int other = take_bits(width);
    if (std::max(vertex, other) >= graph.order) break;
    if (other == vertex) throw Error("the graph is not bipartite: it has a loop");
    if (other > vertex) {
      vertex = other;
    } else if (Graph{graph.order, triangle}.adjacent(vertex, other)) {
      throw Error(fmt::format("the graph has the edge {}-{} twice", other, vertex));
    } else {
      const std::int64_t position = pairs(vertex) + other;
      triangle[position / 6] += 1 << (5 - position % 6);
    }
  }
  if (length - used >= 6)
    throw Error("not sparse6: it is cut short, or goes on after its last edge");
  return triangle;
}

struct Colouring {
  std::vector<int> colours;  // 0 or 1; the first vertex of each component has 0.
  int components = 0;
};

Colouring two_colour(const Graph& graph) {
  Colouring result{std::vector<int>(graph.order, -1)};
  std::vector<int>& colours = result.colours;
  for (int root = 0; root < graph.order; ++root) {
    if (colours[root] >= 0) continue;
    ++result.components;
    colours[root] = 0;
    for (std::vector<int> open{root}; !open.empty();) {
      const int vertex = open.back();
      open.pop_back();
      for (int other = 0; other < graph.order; ++other) {
        if (!graph.adjacent(vertex, other)) continue;
        if (colours[other] == colours[vertex]) throw Error("the graph is not bipartite");
        if (colours[other] < 0) open.push_back(other);
        colours[other] = 1 - colours[vertex];
      }
    }
  }
  return result;
}

// The least and the greatest k for which every edge joins one of the first k vertices to a later
// one.
std::pair<int, int> prefix_sides(const Graph& graph) {
  std::pair<int, int> range{1, graph.order - 1};
  for (int high = 1; high < graph.order; ++high) {
    for (int low = 0; low < high; ++low) {
      if (!graph.adjacent(low, high)) continue;
      range = {std::max(range.first, low + 1), std::min(range.second, high)};
    }
  }
  return range;
}

// The number of rows where the user gave none: the first side if one comes first, else the smaller.
int guess_rows(const Graph& graph, const Colouring& colouring, const ReadOptions& options,
               Reading& reading) {
  const auto [least, most] = prefix_sides(graph);
  if (colouring.components > 1 && least != most) {
    throw Error(
        "ambiguous: the graph is not connected, so its sides are not determined; add --rows N if "
        "the first N vertices are the rows");
  }
  const int first = static_cast<int>(std::ranges::count(colouring.colours, 0));
  const int rows = least == most ? least : std::min(first, graph.order - first);
  const int cols = graph.order - rows;
  const std::string doubt = "ambiguous: the file does not say which side of the graph is the rows";
  const std::string choice =
      rows == cols ? fmt::format("--rows {}, with --transpose for the side without vertex 0", rows)
                   : fmt::format("--rows {} or --rows {}", rows, cols);
  if (options.orientation_matters) throw Error(fmt::format("{}; add {}", doubt, choice));
  reading.notes.push_back(fmt::format("{}; read as {}x{} ({})", doubt, rows, cols, choice));
  return rows;
}

// 0 for each vertex that is a row, and 1 for each that is a column.
std::vector<int> sides_with(int rows, const Graph& graph, Colouring colouring) {
  std::vector<int>& sides = colouring.colours;
  const auto [least, most] = prefix_sides(graph);
  if (least <= rows && rows <= most) {
    for (int vertex = 0; vertex < graph.order; ++vertex) sides[vertex] = vertex < rows ? 0 : 1;
    return sides;
  }
  if (colouring.components > 1) {
    throw Error(fmt::format(
        "the graph is not connected, and its first {} vertices are not one of its sides", rows));
  }
  const auto first = std::ranges::count(sides, 0);
  if (rows != first && rows != graph.order - first) {
    throw Error(fmt::format("the sides of the graph have {} and {} vertices, not {}", first,
                            graph.order - first, rows));
  }
  for (int& side : sides) side = rows == first ? side : 1 - side;
  return sides;
}

void check_order(int vertices) {
  if (vertices > kMaxVertices) {
    throw Error(
        fmt::format("too large: graph6 and sparse6 are limited to {} vertices", kMaxVertices));
  }
}

}  // namespace

bool is_graph6(std::string_view line) {
  return parse(line) || parse_sparse(line);
}

Reading read_graph6(std::string_view line, const ReadOptions& options) {
  std::optional<Graph> graph = parse(line);
  std::string triangle;
  if (const std::optional<SparseGraph> sparse = parse_sparse(line)) {
    check_order(sparse->order);
    if (sparse->order < 2) throw Error("the graph has fewer than two vertices");
    triangle = triangle_of(*sparse);
    graph = Graph{sparse->order, triangle};
  }
  if (!graph) throw Error("not graph6: its length does not fit its number of vertices");
  check_order(graph->order);
  const Colouring colouring = two_colour(*graph);
  Reading reading;
  const int rows = options.rows   ? *options.rows
                   : options.cols ? graph->order - *options.cols
                                  : guess_rows(*graph, colouring, options, reading);
  const std::vector<int> sides = sides_with(rows, *graph, colouring);
  std::vector<int> lines[2];
  for (int vertex = 0; vertex < graph->order; ++vertex) lines[sides[vertex]].push_back(vertex);
  check_matrix_size(rows, graph->order - rows);
  reading.matrix = Matrix(rows, graph->order - rows);
  for (int row = 0; row < rows; ++row) {
    for (int col = 0; col < reading.matrix.cols(); ++col) {
      reading.matrix.set(row, col, graph->adjacent(lines[0][row], lines[1][col]));
    }
  }
  return reading;
}

std::string write_graph6(const Matrix& matrix) {
  const int order = matrix.rows() + matrix.cols();
  check_order(order);
  std::string text =
      order < 63 ? std::string(1, order)
                 : std::string{63, static_cast<char>(order >> 12),
                               static_cast<char>((order >> 6) % 64), static_cast<char>(order % 64)};
  const std::size_t start = text.size();
  text.append((pairs(order) + 5) / 6, 0);
  for (int row = 0; row < matrix.rows(); ++row) {
    for (int col = 0; col < matrix.cols(); ++col) {
      const std::int64_t position = pairs(matrix.rows() + col) + row;
      if (matrix.at(row, col)) text[start + position / 6] |= 1 << (5 - position % 6);
    }
  }
  for (char& letter : text) letter += kBias;
  return text + '\n';
}

}  // namespace zsolve::formats
