#pragma once

#include <string_view>

#include "encode/files/tables/items.hpp"

namespace zsolve::tables {

/// Finds the items of a text: its tables if it has any, else an OEIS b-file's terms, else lines
/// that state a bound. Throws an Error that names the line.
Document scan_lines(std::string_view text);

}  // namespace zsolve::tables
