#include "tools/zsolve/matrix_input.hpp"

#include <fmt/core.h>

#include <set>

#include "encode/files/matrices/limits.hpp"
#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve::cli {
namespace {

constexpr std::pair<std::string_view, InputFormat> kInputFormats[] = {
    {"auto", InputFormat::kDetect},   {"rows", InputFormat::kGrid},
    {"blocks", InputFormat::kBlocks}, {"code", InputFormat::kCode},
    {"graph6", InputFormat::kGraph6}, {"sparse6", InputFormat::kGraph6},
};

}  // namespace

void MatrixInput::add_to(Command& command) {
  std::vector<std::string> names;
  for (const auto& [name, format] : kInputFormats) names.emplace_back(name);
  command.option("FILE", path, "The matrix; standard input if absent or -");
  command.option("--from", from, "How to read it; rows covers CSV, arrays and JSON").one_of(names);
  command.option("--base", options.base, "The first index of a block list")
      .range(0, 1)
      .value_name("0|1");
  command.option("--blocks", blocks, "Whether blocks are rows or columns").one_of({"rows", "cols"});
  command.option("--rows", options.rows, "The number of rows; picks the side of a graph")
      .range(1, kMaxLongSide);
  command.option("--cols", options.cols, "The number of columns").range(1, kMaxLongSide);
  command.option("--index", options.index, "Which matrix of the file, from 1")
      .range(1, kMaxLongSide);
  command.flag("--transpose", transpose, "Transpose the matrix after reading it");
}

Reading MatrixInput::read(const Problem& minor) const {
  return std::move(read_several(minor, false).front());
}

std::vector<Reading> MatrixInput::read_several(const Problem& minor, bool all) const {
  ReadOptions chosen = options;
  chosen.orientation_matters = minor.a != minor.b;
  if (!blocks.empty()) chosen.blocks = blocks == "rows" ? Side::kRows : Side::kCols;
  for (const auto& [name, format] : kInputFormats) {
    if (name == from) chosen.format = format;
  }
  std::vector<Reading> readings;
  try {
    const std::string bytes = read_unpacked(path, kMaxMatrixFileBytes).bytes;
    readings =
        all ? read_all_matrices(bytes, chosen) : std::vector{read_matrix_bytes(bytes, chosen)};
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", input_name(path), error.what()));
  }
  std::set<std::string> told;
  for (Reading& reading : readings) {
    for (const std::string& note : reading.notes) {
      if (told.insert(note).second) fmt::print(stderr, "zsolve: {}: {}\n", input_name(path), note);
    }
    if (!transpose) continue;
    reading.matrix = reading.matrix.transposed();
    if (auto& stated = reading.stated_minor) std::swap(stated->first, stated->second);
  }
  return readings;
}

}  // namespace zsolve::cli
