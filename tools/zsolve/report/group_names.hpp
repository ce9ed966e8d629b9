#pragma once

#include <span>
#include <string>

#include "search/symmetry/group.hpp"
#include "solver/stop.hpp"

namespace zsolve {

/// Gives each group GAP's StructureDescription, such as "C2 x S4", in one run of `program`. A name
/// stays empty if GAP is not installed, fails, or is stopped first. Small groups are named first.
void name_groups(std::span<AutomorphismGroup> groups, const Stop& stop,
                 const std::string& program = "gap");

}  // namespace zsolve
