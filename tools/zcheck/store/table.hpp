#pragma once

#include <cstdint>
#include <iosfwd>
#include <map>
#include <string>

#include "tools/zcheck/base/problem.hpp"

namespace zcheck {

/// The least upper bound for each cell, by the form in which a store keeps the cell.
using Assumptions = std::map<Cell, std::int64_t>;

/// Reads the bytes of a table file. Throws a Failure that names the line.
Assumptions parse_table(const std::string& bytes);

/// The same for a file, which may be under zstd.
Assumptions read_table(std::istream& file);

}  // namespace zcheck
