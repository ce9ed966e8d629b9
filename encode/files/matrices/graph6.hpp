#pragma once

#include <string>
#include <string_view>

#include "encode/files/matrices/reader.hpp"

namespace zsolve::formats {

/// Whether `line` is a graph in McKay's sparse6 format, or in graph6 and of the length that its
/// order needs.
bool is_graph6(std::string_view line);

/// The matrix of a bipartite graph, with the vertices of each side in their order.
Reading read_graph6(std::string_view line, const ReadOptions& options);

/// The rows are the first vertices, as in the output of nauty's genbg.
std::string write_graph6(const Matrix& matrix);

}  // namespace zsolve::formats
