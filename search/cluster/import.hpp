#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "search/cubes/plan_folder.hpp"

namespace zsolve {

/// Copies into the search's folder the leaves that it lacks from `others`, which are folders of the
/// same plan and are only read. Two runs may have split one cube differently; a split whose whole
/// subtree is at hand then wins. Returns the number of leaves copied.
std::size_t import_leaves(const StoredPlan& search,
                          const std::vector<std::filesystem::path>& others,
                          const std::function<void(const std::string&)>& warn, const Stop& stop);

}  // namespace zsolve
