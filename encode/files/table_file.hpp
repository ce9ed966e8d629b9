#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "encode/problem.hpp"

namespace zsolve {

/// One row of a table of bounds.
struct TableEntry {
  Problem problem;
  std::optional<int> lower;
  std::optional<int> upper;
  std::string source;  ///< The column of that name, if there is one.

  bool operator==(const TableEntry&) const = default;
};

/// Throws Error if the lower bound exceeds the upper.
void check_consistent(const TableEntry& entry);

enum class TableColumns {
  kBounds,  ///< The table must give bounds.
  kCells,   ///< A list of cells is enough.
};

/// The rows of a table file, or of standard input for "-", in their order and orientation.
/// Throws an Error that names the file and the line. This is `read_table` of tables/reader.hpp
/// with no other option.
std::vector<TableEntry> read_table_file(const std::string& path,
                                        TableColumns columns = TableColumns::kBounds);
/// The same for decoded text.
std::vector<TableEntry> parse_table(std::string_view text,
                                    TableColumns columns = TableColumns::kBounds);

/// Finds the bounds of a cell under either orientation.
class BoundTable {
 public:
  BoundTable() = default;
  /// A cell that is listed twice gets the stronger bounds. Throws Error if those contradict.
  explicit BoundTable(const std::vector<TableEntry>& entries);

  /// Null if the cell is not listed. The entry's problem is the canonical one.
  const TableEntry* find(const Problem& problem) const;
  std::optional<int> lower(const Problem& problem) const;
  std::optional<int> upper(const Problem& problem) const;
  bool empty() const { return cells_.empty(); }

 private:
  std::map<Problem, TableEntry> cells_;
};

}  // namespace zsolve
