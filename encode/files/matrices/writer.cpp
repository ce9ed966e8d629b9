#include "encode/files/matrices/writer.hpp"

#include <fmt/core.h>

#include "encode/files/matrices/blocks.hpp"
#include "encode/files/matrices/code.hpp"
#include "encode/files/matrices/graph6.hpp"
#include "encode/files/matrices/pictures.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

std::string entries(const Matrix& matrix, std::string_view opening, std::string_view between_cells,
                    std::string_view between_rows, std::string_view closing) {
  std::string text(opening);
  for (int row = 0; row < matrix.rows(); ++row) {
    for (int col = 0; col < matrix.cols(); ++col) {
      if (row > 0 || col > 0) text += col > 0 ? between_cells : between_rows;
      text += matrix.at(row, col) ? '1' : '0';
    }
  }
  return text.append(closing) + '\n';
}

std::string write_json(const Matrix& matrix) {
  const std::string opening =
      fmt::format("{{\"rows\": {}, \"cols\": {}, \"ones\": {}, \"matrix\": [\n  \"", matrix.rows(),
                  matrix.cols(), matrix.ones());
  return entries(matrix, opening, "", "\",\n  \"", "\"]}");
}

struct Writer {
  std::string_view name;
  std::string (*write)(const Matrix&);
};

constexpr Writer kWriters[] = {
    {"rows", [](const Matrix& matrix) { return entries(matrix, "", "", "\n", ""); }},
    {"code", [](const Matrix& matrix) { return to_code(matrix) + '\n'; }},
    {"csv", [](const Matrix& matrix) { return entries(matrix, "", ",", "\n", ""); }},
    {"json", write_json},
    {"python", [](const Matrix& matrix) { return entries(matrix, "[[", ", ", "],\n [", "]]"); }},
    {"numpy",
     [](const Matrix& matrix) {
       return entries(matrix, "np.array([[", ", ", "],\n          [", "]])");
     }},
    {"mathematica",
     [](const Matrix& matrix) { return entries(matrix, "{{", ", ", "},\n {", "}}"); }},
    {"blocks", formats::write_blocks},
    {"graph6", formats::write_graph6},
    {"terminal", terminal_picture},
    {"svg", svg_picture},
    {"tikz", tikz_picture},
};

}  // namespace

std::vector<std::string> output_formats() {
  std::vector<std::string> names;
  for (const Writer& writer : kWriters) names.emplace_back(writer.name);
  return names;
}

std::string write_matrix(const Matrix& matrix, std::string_view format) {
  for (const Writer& writer : kWriters) {
    if (writer.name == format) return writer.write(matrix);
  }
  throw Error(fmt::format("unknown matrix format {}", format));
}

}  // namespace zsolve
