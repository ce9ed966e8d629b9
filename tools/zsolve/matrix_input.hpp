#pragma once

#include <optional>
#include <string>

#include "encode/files/matrices/reader.hpp"
#include "tools/zsolve/command_line.hpp"

namespace zsolve::cli {

/// The file argument of `verify` and `convert`, and the options that say how to read it.
struct MatrixInput {
  std::string path = "-";
  std::string from = "auto";
  std::string blocks;
  ReadOptions options;
  bool transpose = false;

  void add_to(Command& command);
  /// Prints the reader's notes on standard error. `minor` tells whether orientation matters.
  Reading read(const Problem& minor) const;
  /// The same for every matrix of the file if `all` is set, and else for the one.
  std::vector<Reading> read_several(const Problem& minor, bool all) const;
};

}  // namespace zsolve::cli
