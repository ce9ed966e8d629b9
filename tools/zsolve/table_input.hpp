#pragma once

#include <functional>
#include <string>
#include <vector>

#include "encode/files/tables/options.hpp"
#include "tools/zsolve/command_line.hpp"

namespace zsolve::cli {

/// The options that say how to read the files of --assume, --compare and --cells.
struct TableInput {
  enum class Use { kAssume, kCompare, kCells };

  std::string terms;
  std::string entries;
  std::function<std::string()> minor;  ///< What was typed for the command's --minor.

  void add_to(Command& command);
  /// Throws Error if an option is malformed.
  TableReadOptions options(Use use) const;
  /// Prints the reader's notes on standard error.
  std::vector<TableEntry> read(const std::string& path, Use use) const;
};

}  // namespace zsolve::cli
