#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "encode/matrix.hpp"

namespace zsolve {

enum class Side { kRows, kCols };

enum class InputFormat { kDetect, kCode, kGrid, kBlocks, kGraph6 };

/// What the user says about a file. Each member answers one question that a file may leave open.
struct ReadOptions {
  InputFormat format = InputFormat::kDetect;
  std::optional<int> base{};     ///< The number of the first point of a block list: 0 or 1.
  std::optional<Side> blocks{};  ///< Whether each block is a row or a column.
  std::optional<int> rows{};
  std::optional<int> cols{};
  std::optional<int> index{};  ///< Which matrix of a file that holds several, from 1.
  /// If so, a file that does not say which side is the rows is refused instead of read with a note.
  bool orientation_matters = false;
};

struct Reading {
  Matrix matrix;
  /// Choices that the reader made and that the user should hear of.
  std::vector<std::string> notes;
  /// The a and b that the file names, in JSON keys, a title or a comment.
  std::optional<std::pair<int, int>> stated_minor;
};

/// Reads a matrix in any format of docs/matrices.md from UTF-8 text whose lines end in line feeds.
/// Throws Error, naming the line or the option that would help.
Reading read_matrix(std::string_view text, const ReadOptions& options = {});

/// The same from the bytes of a file: text in any encoding, or NumPy's .npy.
Reading read_matrix_bytes(std::string_view bytes, const ReadOptions& options = {});

/// Every matrix of such a file, or only the one that `options.index` names.
std::vector<Reading> read_all_matrices(std::string_view bytes, const ReadOptions& options = {});

}  // namespace zsolve
