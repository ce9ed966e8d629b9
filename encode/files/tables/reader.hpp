#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "encode/files/tables/options.hpp"

namespace zsolve {

struct TableReading {
  std::vector<TableEntry> entries;  ///< In the file's order and orientation.
  /// Choices that the reader made and that the user should hear of.
  std::vector<std::string> notes;
};

/// Reads decoded text in any format of docs/tables.md. Throws an Error that names the line, or the
/// option that would help.
TableReading read_table_text(std::string_view text, const TableReadOptions& options = {});

/// The same for a file, or for standard input if `path` is "-". Errors and notes name the file.
TableReading read_table(const std::string& path, const TableReadOptions& options = {});

}  // namespace zsolve
