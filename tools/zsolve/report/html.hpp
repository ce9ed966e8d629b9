#pragma once

#include <functional>
#include <span>
#include <string>

#include "search/symmetry/group.hpp"
#include "tools/zsolve/report/cell_report.hpp"

namespace zsolve {

/// Gives names to the groups that it can.
using GroupNamer = std::function<void(std::span<AutomorphismGroup>)>;

/// One page that loads nothing and runs nothing: a grid for each minor, and a panel for each cell.
/// The cells must be canonical. `store` is the folder that the page's commands name.
std::string html_report(std::span<const CellReport> cells, const std::string& store,
                        const GroupNamer& namer);

}  // namespace zsolve
