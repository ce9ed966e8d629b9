#pragma once

#include <cstdint>
#include <iosfwd>
#include <map>
#include <optional>
#include <string>

#include "tools/zcheck/base/problem.hpp"

namespace zcheck {

/// The least upper bound for each cell, by the form in which a store keeps the cell.
using Assumptions = std::map<Cell, std::int64_t>;

/// Reads the bytes of a table that has a row for each cell. `minor` is for a table with no columns
/// for it. Throws a Failure that names the line.
Assumptions parse_table(const std::string& bytes, const std::optional<Cell>& minor = {});

/// The same for a file, which may be compressed.
Assumptions read_table(std::istream& stream, const std::optional<Cell>& minor = {});

/// The a and b of 3, 3x4, 3×4, 3,4 or K_{3,4}. Throws a UsageError.
Cell parse_minor(const std::string& text);

}  // namespace zcheck
