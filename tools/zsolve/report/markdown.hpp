#pragma once

#include <span>
#include <string>

#include "tools/zsolve/report/cell_report.hpp"

namespace zsolve {

/// A table with one row for each cell. `compared` adds the column of earlier bounds.
std::string markdown_report(std::span<const CellReport> cells, bool compared);

}  // namespace zsolve
